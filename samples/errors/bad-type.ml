(* A type that lacks its argument

   `list` is not a type by itself. It needs the type of its items, which comes before it.

   Try: write `int list`. *)

let numbers : list = [ 1; 2 ]
