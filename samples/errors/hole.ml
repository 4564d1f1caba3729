(* Holes

   A `_` stands for an expression that is not written yet. Inference goes on round it, and so
   can say which type is needed there, and which names would fit.

   Try: fill the hole, and then put `_` in place of `f first`. *)

let rec map f = function
  | [] -> []
  | first :: rest -> f first :: map f _
