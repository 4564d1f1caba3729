(* Variants

   A constructor tells inference which type a value has: `Circle` makes the argument of `area`
   a `shape`. The library's `option` is a variant with a parameter.

   Try: add `| Square of float` to `shape`, and see what hm says of `area`. *)

type shape = Circle of float | Rectangle of float * float

let area = function
  | Circle r -> 3.14159 *. r *. r
  | Rectangle (w, h) -> w *. h

let first = function [] -> None | x :: _ -> Some x
