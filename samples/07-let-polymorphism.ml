(* let generalises: id gets the scheme ∀'a. 'a -> 'a, and each use takes a fresh copy. *)
let both =
  let id = fun x -> x in
  (id 1, id true)

(* A parameter has one type throughout, so here the two uses must agree. *)
let both_ints f = (f 1, f 2)
