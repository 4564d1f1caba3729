(* Another language's spelling

   `fn x => x` is Standard ML, and `let` with no `in` is OCaml. A program must keep to one of
   them.

   Try: change `let` to `val`, and see which language hm reads then. *)

let id = fn x => x
