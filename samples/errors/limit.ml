(* Past the limit

   The type of the last function is too large even as a graph. hm counts its work, and stops
   with an error of its own.

   Try: take out the lines for `f4` to `f8`, and end with `f3`. *)

let worst =
  let f0 x = (x, x) in
  let f1 x = f0 (f0 (f0 (f0 (f0 (f0 (f0 (f0 x))))))) in
  let f2 x = f1 (f1 (f1 (f1 (f1 (f1 (f1 (f1 x))))))) in
  let f3 x = f2 (f2 (f2 (f2 (f2 (f2 (f2 (f2 x))))))) in
  let f4 x = f3 (f3 (f3 (f3 (f3 (f3 (f3 (f3 x))))))) in
  let f5 x = f4 (f4 (f4 (f4 (f4 (f4 (f4 (f4 x))))))) in
  let f6 x = f5 (f5 (f5 (f5 (f5 (f5 (f5 (f5 x))))))) in
  let f7 x = f6 (f6 (f6 (f6 (f6 (f6 (f6 (f6 x))))))) in
  let f8 x = f7 (f7 (f7 (f7 (f7 (f7 (f7 (f7 x))))))) in
  f8
