(* Solve for the annotations

   The second half solves the equations. Give each unknown its most general type: say all that
   the term forces, and no more. An unknown that nothing forces stands for itself.

   Try: start with `'b = int`, and work out what that makes `'a`. *)

fun (f : 'a) (x : 'b) -> (f (x + 1) : 'c)
