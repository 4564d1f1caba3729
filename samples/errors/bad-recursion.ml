(* n is needed before it exists. *)
let rec n = n + 1
