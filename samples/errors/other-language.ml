(* Another language's spelling

   `case … of` is Standard ML, and `let` with no `in` is OCaml. A program must keep to one of
   them.

   Try: change `let` to `fun`, and see which language hm reads then. *)

let is_zero n = case n of 0 => true | _ => false
