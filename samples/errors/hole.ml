(* A `_` is a hole. Its error says what type is needed there, and which names would fit. *)
let rec map f = function
  | [] -> []
  | first :: rest -> f first :: map f _
