(* A judgement gives the types of a term's free names. Inference solves for α. *)
n : int, h : α → β ⊢ h n ;;

(* Only a `∀` lets each use of a name have its own type. *)
id : ∀α. α → α ⊢ (id 0, id true) ;;

(* With a type at the end, that very judgement must hold, whatever A and B are. *)
⊢ λf:A→B. λx:A. f x : (A → B) → A → B
