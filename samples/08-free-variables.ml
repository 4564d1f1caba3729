(* What let cannot generalise

   `let` generalises only the variables that are not free in the environment. `tag` is
   polymorphic in `y`, but the type of `x` belongs to the function around it, so both uses
   share that.

   Try: step to where `tag` is generalised, and read why one variable is kept back. *)

let tagged x =
  let tag y = (x, y) in
  (tag 1, tag "one")
