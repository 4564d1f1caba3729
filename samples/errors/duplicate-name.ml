(* A pattern cannot test that two parts are equal. *)
let is_diagonal = function (x, x) -> true
