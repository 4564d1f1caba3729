(* Nothing here says what x is, so the type has a variable: 'a stands for any type. *)
let id x = x

(* Each use of id picks its own type for 'a. *)
let number = id 42
let word = id "forty-two"

(* Two unrelated arguments get two variables. *)
let always x y = x
