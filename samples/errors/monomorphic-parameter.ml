(* A parameter has one type

   `f` is a parameter, so it is not polymorphic, as a name bound by `let` would be. Its first
   use makes it a function of an `int`, and the second disagrees.

   Try: take `f` out of the heading, and begin the body with `let f x = x in`. *)

let both f = (f 1, f true)
