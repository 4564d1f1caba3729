(* What hm leaves out

   This is valid OCaml, but it goes beyond Hindley–Milner. hm refuses such things by name, and
   does not call them mistakes.

   Try: declare `type colour = Red`, and drop the mark before `Red`. *)

let colour = `Red
