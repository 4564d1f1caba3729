(* A recursive type with a parameter. *)
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree

let rec insert x = function
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (left, y, right) when x < y -> Node (insert x left, y, right)
  | Node (left, y, right) -> Node (left, y, insert x right)

let rec to_list = function
  | Leaf -> []
  | Node (left, x, right) -> to_list left @ (x :: to_list right)
