(* If this were 'a list ref for every 'a, one could store an int and read a string.
   So when the right side is not a value, its variables stay weak: unknown, but single. *)
let store = ref []

(* A later use settles a weak variable, and the type shown is the final one. *)
let names = ref []
let () = names := [ "hm" ]

(* The rule also catches harmless partial applications. A parameter cures that. *)
let weak_copy = List.map (fun x -> x)
let copy items = List.map (fun x -> x) items

(* OCaml relaxes the rule where a variable is only ever read. Try --value-restriction strict. *)
let empty = List.rev []
