(* Recursion has one type too

   Inside its own definition, a function is like a parameter: it has only one type. It is
   generalised afterwards.

   Try: change `"one"` to `2`. Is `size` polymorphic then? *)

let rec size x = if true then 1 else size 1 + size "one"
