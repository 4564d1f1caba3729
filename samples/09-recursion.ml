(* Recursion

   Inside its own definition, a recursive function has one type. `and` defines two at once.
   `forever` never returns, so nothing constrains its result, and it can have any type.

   Try: take `rec` out of `factorial`, and read the error. *)

let rec factorial n =
  if n = 0 then 1 else n * factorial (n - 1)

let rec even n = n = 0 || odd (n - 1)
and odd n = n <> 0 && even (n - 1)

let rec forever x = forever x
