(* A list that holds itself

   In real programs the occurs check usually catches a slip. `::` needs an item on its left and
   a list on its right. Here `rest` is on both sides, so it would be its own item.

   Try: change `rest :: rest` to `first :: first :: rest`. *)

let stutter = function
  | [] -> []
  | first :: rest -> rest :: rest
