exception Empty

(* raise never returns, so it fits wherever it stands. *)
let head = function [] -> raise Empty | x :: _ -> x

(* A handler must give what the body gives. *)
let head_or default items = try head items with Empty -> default

let checked n =
  assert (n >= 0);
  n
