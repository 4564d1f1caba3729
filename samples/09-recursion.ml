(* Inside its own definition, a recursive function has one type. *)
let rec factorial n = if n = 0 then 1 else n * factorial (n - 1)

let rec even n = n = 0 || odd (n - 1)
and odd n = n <> 0 && even (n - 1)

(* This never returns, so nothing constrains its result. *)
let rec forever x = forever x
