(* An annotation is one more constraint. It can only make a type less general. *)
let id_int (x : int) = x
let singleton x : string list = [ x ]

(* As in OCaml, 'a here means "some type", not "every type". *)
let next (x : 'a) : 'a = x + 1

(* val assumes a name without defining it, as a textbook's Γ does. *)
val fix : ('a -> 'a) -> 'a
let countdown = fix (fun again n -> if n = 0 then [] else n :: again (n - 1))
