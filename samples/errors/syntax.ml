(* A syntax error

   Each definition is read by itself, so a syntax error does not hide the type error after it.

   Try: put `-1` after `then`. *)

let sign n = if n < 0 then else 1
let wrong = not 1
