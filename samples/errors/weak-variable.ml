(* A weak variable is used twice

   `copy` is a partial application, so its variable is weak. The first use fixes it, and the
   second disagrees.

   Try: give `copy` a parameter `items`, and pass that to `List.map`. *)

let copy = List.map (fun x -> x)
let numbers = copy [ 1; 2 ]
let words = copy [ "one"; "two" ]
