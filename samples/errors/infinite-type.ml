(* A function that takes itself

   `x x` needs the type of `x` to be a function from the type of `x`. That is the equation
   `'a = 'a -> 'b`, and the occurs check refuses it.

   Try: open **Failed unification** to see the loop. *)

let self_apply = \x. x x
