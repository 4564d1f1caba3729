(* A missing operator makes this an application. *)
let area width height = (width + 1) height
