(* Principal types

   The numeral n is the function that applies `f` n times. Inference gives each definition its
   most general type, which is often more general than the one that was meant. So `zero` and
   `two` differ.

   Try: add `let one = \f x. f x`, and compare the three numerals' types. *)

let zero = \f x. x
let two = \f x. f (f x)

let succ = \n f x. f (n f x)
let add = \m n f x. m f (n f x)
let times = \m n f. m (n f)

let to_int n = n (fun k -> k + 1) 0
let six = to_int (times two (succ two))
