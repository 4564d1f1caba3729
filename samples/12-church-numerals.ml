(* The numeral n is the function that applies f n times. *)
let zero = \f x. x
let two = \f x. f (f x)

(* Principal types are often more general than the type that was meant. *)
let succ = \n f x. f (n f x)
let add = \m n f x. m f (n f x)
let times = \m n f. m (n f)

let to_int n = n (fun k -> k + 1) 0
let six = to_int (times two (succ two))
