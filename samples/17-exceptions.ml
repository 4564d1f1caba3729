(* Exceptions

   `raise` never returns, so it fits wherever it stands. A handler must give what the body
   gives, and that ties `default` to the list's items.

   Try: in `head_or`, make the handler give `0`. *)

exception Empty

let head = function [] -> raise Empty | x :: _ -> x

let head_or default items =
  try head items with Empty -> default

let checked n =
  assert (n >= 0);
  n
