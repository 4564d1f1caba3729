(* Warnings

   The program is accepted. But `head` has no case for some lists, and the second case of
   `sign` can never be reached.

   Try: swap the two cases of `sign`. *)

let head = function x :: _ -> x
let sign = function _ -> "any" | 0 -> "zero"
