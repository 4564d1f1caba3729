(* Two types that differ

   The two branches have different types, so the equation between them has no solution. hm
   marks both sides, since either may be the mistake.

   Try: click **Why?** beside the error, to see where each type comes from. *)

let describe n = if n > 0 then "positive" else 0
