(* Types come from use

   No type is written here. `+` takes two `int`s, so `x` must be one. Floats and strings have
   operators of their own. A comparison needs two values of one type, but that type can be any.

   Try: make `same` compare `a` with `0`. What becomes of `b`? *)

let double x = x + x

let average a b = (a +. b) /. 2.0
let greet name = "Hello, " ^ name

let same a b = a = b
