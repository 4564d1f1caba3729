(* The textbook's notation

   `\x. e` and `λx. e` both mean `fun x -> e`. These are the combinators I, K and S. After `;;`
   comes an expression with no name: `s k k` behaves as `i` does, and inference finds that it
   has the same type.

   Try: change the last line to `;; s k`, and guess its type. *)

let i = \x. x
let k = \x y. x
let s = λf g x. f x (g x)

;; s k k
