(* Functions as arguments

   Applying `f` makes it a function. In `compose`, what `g` gives is what `f` takes, so they
   share a variable. In `twice`, `f` is fed its own result, which makes its two sides equal.

   Try: add `let thrice f x = f (f (f x))`. Guess its type first. *)

let apply f x = f x

let compose f g x = f (g x)

let twice f x = f (f x)

let flip f x y = f y x
