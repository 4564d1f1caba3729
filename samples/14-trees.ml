(* Recursive types

   A type may mention itself, and may have a parameter. `insert` compares `x` with the items,
   so they have one type; nothing says which.

   Try: in `insert`, change `x < y` to `x < y + 1`. *)

type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree

let rec insert x = function
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (left, y, right) when x < y ->
    Node (insert x left, y, right)
  | Node (left, y, right) -> Node (left, y, insert x right)

let rec to_list = function
  | Leaf -> []
  | Node (left, x, right) ->
    to_list left @ (x :: to_list right)
