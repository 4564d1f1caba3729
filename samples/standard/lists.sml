(* Standard ML

   Standard ML has the same inference, with other spellings. `=` cannot compare functions, so
   `member` is only for equality types, written `''a`. Multiplication is for `int` or `real`;
   where nothing says which, it is for `int`.

   Try: take `: real` out of `area`. What still makes `r` a `real`? *)

fun len [] = 0
  | len (_ :: rest) = 1 + len rest

fun zip (x :: xs) (y :: ys) = (x, y) :: zip xs ys
  | zip _ _ = []

fun member (_, []) = false
  | member (x, y :: rest) = x = y orelse member (x, rest)

fun square x = x * x
fun area (r : real) = 3.14 * r * r

datatype 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
exception Empty

fun leftmost Leaf = raise Empty
  | leftmost (Node (left, x, _)) =
      leftmost left handle Empty => x

val pairs =
  let val both = zip [1, 2] ["one", "two"]
  in (#1 (hd both), map (fn (_, name) => size name) both) end
