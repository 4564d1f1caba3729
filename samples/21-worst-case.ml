(* Each line squares the size of the type. After a few more, no computer could hold it. *)
let f0 x = (x, x)
let f1 x = f0 (f0 x)
let f2 x = f1 (f1 x)
