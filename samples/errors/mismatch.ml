(* The two branches have different types. *)
let describe n = if n > 0 then "positive" else 0
