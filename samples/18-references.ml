(* References and loops

   A reference holds values of one type, for as long as it lives. So does an array. Setting
   either gives `unit`, and so does a loop.

   Try: in `total`, start from `ref 0.0`. *)

let make_counter () =
  let count = ref 0 in
  fun () ->
    count := !count + 1;
    !count

let swap a i j =
  let kept = a.(i) in
  a.(i) <- a.(j);
  a.(j) <- kept

let total numbers =
  let sum = ref 0 in
  for i = 0 to Array.length numbers - 1 do
    sum := !sum + numbers.(i)
  done;
  !sum
