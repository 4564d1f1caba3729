(* Inside its own definition, a function has only one type. *)
let rec size x = if true then 1 else size 1 + size "one"
