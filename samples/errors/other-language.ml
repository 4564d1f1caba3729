(* Standard ML's spelling. *)
val id = fn x => x
