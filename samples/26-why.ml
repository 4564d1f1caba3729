(* Asking why

   This was meant to be `('a -> 'b) -> 'a list -> 'b list`. It checks, but its type is less
   general than that. Every part of a type has a chain of reasons, and one of them leads to the
   slip.

   Try: click the last `'a` in the type of `map`, follow the arrows, and mend the line. *)

let rec map f items =
  match items with
  | [] -> items
  | first :: rest -> f first :: map f rest
