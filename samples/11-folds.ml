(* One very general function... *)
let rec fold f acc = function
  | [] -> acc
  | x :: rest -> fold f (f acc x) rest

(* ...whose variables each use fills in differently. *)
let sum numbers = fold ( + ) 0 numbers
let reverse items = fold (fun acc x -> x :: acc) [] items
let pipeline steps start = fold (fun x step -> step x) start steps
