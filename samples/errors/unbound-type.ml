(* An unknown type

   An annotation can name only the types that are declared or built in.

   Try: take the annotation out, and let inference find the type. *)

let name : strng = "hm"
