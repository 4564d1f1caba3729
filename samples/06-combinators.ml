(* Textbook notation: \x. e and λx. e both mean fun x -> e. *)
let i = \x. x
let k = \x y. x
let s = λf g x. f x (g x)

(* S K K behaves as I does, and inference finds that out. *)
;; s k k
