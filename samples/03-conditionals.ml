(* A condition is a bool, and the two branches have one type. *)
let choose flag a b = if flag then a else b

(* So what is learnt of one branch holds for the other. *)
let or_zero flag a = if flag then a else 0

let larger a b = if a > b then a else b
