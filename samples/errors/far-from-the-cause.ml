(* Far from the cause

   Unification fails in the last line, but the mistake is earlier. An algorithm stops where it
   first notices. hm also asks which change would mend the whole definition.

   Try: open **W against M** to see where each algorithm stops, and then apply the fix. *)

let rec sum = function
  | [] -> []
  | x :: rest -> x + sum rest
