(* An unknown field

   A field's name tells which record is meant, so a misspelt one leaves inference with nothing
   to go on.

   Try: apply the fix. *)

type point = { across : int; down : int }

let left p = p.accross
