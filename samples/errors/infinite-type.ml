(* x would have to be a function that takes itself. *)
let self_apply = \x. x x
