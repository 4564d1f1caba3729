(* The first use fixes the weak variable, and the second disagrees. *)
let copy = List.map (fun x -> x)
let numbers = copy [ 1; 2 ]
let words = copy [ "one"; "two" ]
