(* One name, twice

   A pattern gives names to parts. It cannot test that two parts are equal.

   Try: write `function (x, y) -> x = y`. *)

let is_diagonal = function (x, x) -> true
