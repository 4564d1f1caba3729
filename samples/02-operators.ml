(* Types come from use. + takes ints, so x is an int. *)
let double x = x + x

(* Floats and strings have operators of their own. *)
let average a b = (a +. b) /. 2.0
let greet name = "Hello, " ^ name

(* A comparison needs two values of one type, but that type can be any. *)
let same a b = a = b
