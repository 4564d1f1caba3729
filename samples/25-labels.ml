(* Labels

   A label is part of a function's type, and lets a call give the arguments in any order. An
   optional parameter gets its default once a later argument is given without a label.

   Try: make `halve` give `~top:2` instead, and see which label is left. *)

let divide ~top ~bottom = top / bottom
let halve = divide ~bottom:2

let advance ?(step = 1) n = n + step
let next = advance 1
let leap = advance ~step:10 1
