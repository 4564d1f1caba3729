(* Applying f makes it a function. *)
let apply f x = f x

(* What g gives is what f takes, so they share a variable. *)
let compose f g x = f (g x)

(* Feeding f its own result makes its two sides equal. *)
let twice f x = f (f x)

let flip f x y = f y x
