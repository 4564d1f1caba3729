(* A syntax error does not hide the type error after it. *)
let sign n = if n < 0 then else 1
let wrong = not 1
