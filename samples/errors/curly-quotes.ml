(* Pasted from a slide

   Word processors curl quotes, and a compiler takes only straight ones.

   Try: apply the fix. *)

let greeting = “hello”
