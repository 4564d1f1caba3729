(* The worst case

   Each line squares the size of the type. After a few more, no computer could hold it.
   Programs that people write never do this, which is why inference is fast in practice.

   Try: add `let f3 x = f2 (f2 x)`, and count the pairs if you can. *)

let f0 x = (x, x)
let f1 x = f0 (f0 x)
let f2 x = f1 (f1 x)
