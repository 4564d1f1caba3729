(* A value before it exists

   A function may call itself, since its body runs later. Here `n` would be needed before it
   exists.

   Try: give it a parameter: `let rec n x = n x + 1`. *)

let rec n = n + 1
