(* The value restriction

   If `store` were an `'a list ref` for every `'a`, one could store an `int` and read a
   `string`. So where the right side is not a value, its variables stay weak: unknown, but
   single. A later use settles them. The rule also catches the harmless `weak_copy`; a
   parameter cures that.

   Try: OCaml relaxes the rule where a variable is only read. Choose
   `--value-restriction strict`, and watch `empty`. *)

let store = ref []

let names = ref []
let () = names := [ "hm" ]

let weak_copy = List.map (fun x -> x)
let copy items = List.map (fun x -> x) items

let empty = List.rev []
