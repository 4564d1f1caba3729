(* Not a function

   Two expressions side by side are a call. Here an operator is missing, so a number is asked
   to be a function.

   Try: put `*` before the last `height`. *)

let area width height = (width + 1) height
