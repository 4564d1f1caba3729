(* One general function

   `fold` says almost nothing about its types, so it has two variables. Each use fills them in
   differently: with numbers, with a list, and with functions.

   Try: in `sum`, change `0` to `0.0`. Can you mend the error that follows? *)

let rec fold f acc = function
  | [] -> acc
  | x :: rest -> fold f (f acc x) rest

let sum numbers = fold ( + ) 0 numbers
let reverse items = fold (fun acc x -> x :: acc) [] items
let pipeline steps start =
  fold (fun x step -> step x) start steps
