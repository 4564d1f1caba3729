(* A constructor tells inference which type a value has. *)
type shape = Circle of float | Rectangle of float * float

let area = function
  | Circle r -> 3.14159 *. r *. r
  | Rectangle (w, h) -> w *. h

(* option is a variant with a parameter. *)
let first = function [] -> None | x :: _ -> Some x
