(* Lists and patterns

   A pattern constrains the value that is matched: `[]` and `::` make it a list. `length` never
   looks at an item, so the items' type stays a variable.

   Try: in `length`, name the first item `x` and add it in place of `1`. *)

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
