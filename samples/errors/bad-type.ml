(* list needs an argument, as in int list. *)
let numbers : list = [ 1; 2 ]
