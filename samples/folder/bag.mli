(* Other files see only this, so they cannot tell that a bag is a list. *)
type 'a t
val empty : 'a t
val put : 'a -> 'a t -> 'a t
val size : 'a t -> int
