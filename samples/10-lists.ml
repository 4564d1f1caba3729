(* A pattern constrains the value matched: [] and :: make it a list. *)
let rec length = function
  | [] -> 0
  | _ :: rest -> 1 + length rest

let rec map f = function
  | [] -> []
  | x :: rest -> f x :: map f rest

let rec zip xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys -> (x, y) :: zip xs ys
  | _ -> []
