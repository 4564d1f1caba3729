(* Unification fails in the last line, but the mistake is earlier. *)
let rec sum = function
  | [] -> []
  | x :: rest -> x + sum rest
