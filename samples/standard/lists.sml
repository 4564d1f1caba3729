(* Standard ML has the same inference, with other spellings. *)
fun len [] = 0
  | len (_ :: rest) = 1 + len rest

fun zip (x :: xs) (y :: ys) = (x, y) :: zip xs ys
  | zip _ _ = []

(* `=` cannot compare functions, so this is only for equality types, written ''a. *)
fun member (_, []) = false
  | member (x, y :: rest) = x = y orelse member (x, rest)

(* `*` is for int or real. Where nothing says which, it is for int. *)
fun square x = x * x
fun area (r : real) = 3.14 * r * r

datatype 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
exception Empty

fun leftmost Leaf = raise Empty
  | leftmost (Node (left, x, _)) = leftmost left handle Empty => x

val pairs =
  let val both = zip [1, 2] ["one", "two"]
  in (#1 (hd both), map (fn (_, name) => size name) both) end
