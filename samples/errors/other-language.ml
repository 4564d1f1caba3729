(* Standard ML's spelling. *)
let id = fn x => x
