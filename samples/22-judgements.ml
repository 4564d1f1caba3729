(* Judgements

   Before `⊢` come the types of a term's free names. In the first line, inference solves for α.
   Only a `∀` lets each use of a name have its own type. With a type at the end, that very
   judgement must hold, whatever A and B are.

   Try: take `∀α.` out of the second judgement. *)

n : int, h : α → β ⊢ h n ;;

id : ∀α. α → α ⊢ (id 0, id true) ;;

⊢ λf:A→B. λx:A. f x : (A → B) → A → B
