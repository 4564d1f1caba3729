(* Uneven alternatives

   Both sides of a `|` in a pattern must bind the same names. If `None` matched, there would be
   no `x`.

   Try: make two cases: `Some x -> x | None -> 0`. *)

let value = function Some x | None -> x
