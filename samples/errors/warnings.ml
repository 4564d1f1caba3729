(* These are warnings: the program is still accepted. *)
let head = function x :: _ -> x
let sign = function _ -> "any" | 0 -> "zero"
