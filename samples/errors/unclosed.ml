(* A bracket that never closes

   hm says where the bracket opens, and goes on with the next definition.

   Try: close the bracket after `2`, or after `3`. *)

let total = (1 + 2 * 3
let next = total + 1
