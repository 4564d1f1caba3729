(* Polymorphism comes from let

   `let` generalises: `id` gets the scheme `∀'a. 'a -> 'a`, and each use takes a fresh copy. A
   parameter has one type throughout, so in `both_ints` the two uses of `f` must agree.

   Try: in `both_ints`, change `2` to `true`. *)

let both =
  let id = fun x -> x in
  (id 1, id true)

let both_ints f = (f 1, f 2)
