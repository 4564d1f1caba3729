(* Pasted from a slide. *)
let greeting = “hello”
