(* A parameter is not polymorphic, as a let-bound name would be. *)
let both f = (f 1, f true)
