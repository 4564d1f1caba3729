(* Type variables

   Nothing in `id` says what `x` is, so its type has a variable: `'a` stands for any type. Each
   use of `id` picks its own type for `'a`. Two arguments that have nothing to do with each
   other get two variables.

   Try: make `always` return `y`, and see which variable its result has then. *)

let id x = x

let number = id 42
let word = id "forty-two"

let always x y = x
