(* A tuple's type lists its parts' types. *)
let pair x y = (x, y)
let swap (x, y) = (y, x)

(* A function of a pair and a function of two arguments have different types. *)
let curry f x y = f (x, y)
let uncurry f (x, y) = f x y
