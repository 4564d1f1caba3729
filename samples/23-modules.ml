(* A signature says what the outside may know. Here that is not how a stack is stored. *)
module type STACK = sig
  type 'a t
  val empty : 'a t
  val push : 'a -> 'a t -> 'a t
  val top : 'a t -> 'a option
end

(* Each value is inferred as usual, and must then be at least as general as the signature says. *)
module Stack : STACK = struct
  type 'a t = 'a list
  let empty = []
  let push item stack = item :: stack
  let top = function [] -> None | item :: _ -> Some item
end

(* Out here the type is abstract: it equals only itself. Try List.length numbers. *)
let numbers = Stack.(push 1 empty)
