(* Build a derivation

   Now you are the algorithm. Start from the goal, and give each open judgement its rule. A
   `?1` is a type that is not known yet. When a step waits for one, fill it in: it is filled
   everywhere at once, which is what a substitution does.

   Try: choose Abs twice, then App, and then Var for `f`. What must its unknown be? *)

fun f -> fun x -> f x
