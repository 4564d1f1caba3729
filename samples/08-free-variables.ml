(* let cannot generalise a variable that is free in the environment.
   tag is polymorphic in y, but x's type belongs to the function around it. *)
let tagged x =
  let tag y = (x, y) in
  (tag 1, tag "one")
