(* Conditionals

   A condition is a `bool`, and the two branches have one type. So what is learnt of one branch
   holds for the other.

   Try: in `or_zero`, change `0` to `"none"`, and watch the type of `a` follow. *)

let choose flag a b = if flag then a else b

let or_zero flag a = if flag then a else 0

let larger a b = if a > b then a else b
