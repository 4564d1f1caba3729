(* Annotations

   An annotation is one more constraint, so it can only make a type less general. As in OCaml,
   the `'a` in `next` means some type, and not every type. `val` assumes a name without
   defining it, as a textbook's Γ does.

   Try: in `id_int`, change `int` to `'a list`. *)

let id_int (x : int) = x
let singleton x : string list = [ x ]

let next (x : 'a) : 'a = x + 1

val fix : ('a -> 'a) -> 'a
let countdown =
  fix (fun again n ->
    if n = 0 then [] else n :: again (n - 1))
