(* Modules

   A signature says what the outside may know. Each value is inferred as usual, and must then
   be at least as general as the signature says. Outside, `Stack.t` is abstract: it equals only
   itself.

   Try: add `let size = List.length numbers`. *)

module type STACK = sig
  type 'a t
  val empty : 'a t
  val push : 'a -> 'a t -> 'a t
  val top : 'a t -> 'a option
end

module Stack : STACK = struct
  type 'a t = 'a list
  let empty = []
  let push item stack = item :: stack
  let top = function [] -> None | item :: _ -> Some item
end

let numbers = Stack.(push 1 empty)
