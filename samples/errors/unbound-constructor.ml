(* An unknown constructor

   A capitalised name is a constructor, and some type must have declared it.

   Try: apply the fix. *)

type colour = Red | Green

let favourite = Gren
