(* Tuples

   A tuple's type lists the types of its parts, with `*` between them. A function of a pair is
   not a function of two arguments: `curry` and `uncurry` turn each into the other.

   Try: make `swap` return `(y, y)`, and see which variable leaves its result. *)

let pair x y = (x, y)
let swap (x, y) = (y, x)

let curry f x y = f (x, y)
let uncurry f (x, y) = f x y
