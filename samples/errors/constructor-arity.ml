(* Too few arguments

   A constructor takes all its arguments at once, in brackets. Unlike a function, it cannot
   wait for the rest.

   Try: write `Rectangle (2, 2)`. *)

type shape = Rectangle of int * int

let square = Rectangle 2
