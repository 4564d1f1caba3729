(* A missing field

   A record must give every field of its type.

   Try: add `; y = 0`. *)

type point = { x : int; y : int }

let origin = { x = 0 }
