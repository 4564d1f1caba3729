(* Lets `hm test` talk to a type checker in OCaml. Change the three places that say YOURS, and then:

     ocamlopt checker.ml adapter.ml -o adapter
     hm test --terms sexp -- ./adapter *)

open Checker (* YOURS: your checker *)

exception Left_out

(* Each form has a fixed number of parts, so the words of (fun x (app x 1)) are enough.
   A `let` reads each part, since OCaml may evaluate a constructor's arguments in any order. *)
let rec term (words : string Queue.t) : expr =
  let name () = Queue.pop words and part () = term words in
  (* YOURS: your constructors. For a form that you do not have, raise Left_out, and hm will skip it. *)
  match name () with
  | "1" -> Int 1
  | "true" -> Bool true
  | "fun" -> let x = name () in let e = part () in Fun (x, e)
  | "app" -> let f = part () in let a = part () in App (f, a)
  | "let" -> let x = name () in let e1 = part () in let e2 = part () in Let (x, e1, e2)
  | "letrec" ->
      let f = name () in let x = name () in let e1 = part () in let e2 = part () in
      LetRec (f, x, e1, e2)
  | "if" -> let c = part () in let a = part () in let b = part () in If (c, a, b)
  | "+" -> let a = part () in let b = part () in Plus (a, b)
  | "pair" -> let a = part () in let b = part () in Pair (a, b)
  | "fst" -> Fst (part ())
  | "snd" -> Snd (part ())
  | x -> Var x

let words (line : string) : string Queue.t =
  String.map (function '(' | ')' -> ' ' | c -> c) line
  |> String.split_on_char ' ' |> List.filter (( <> ) "") |> List.to_seq |> Queue.of_seq

let reply (line : string) : string =
  (* YOURS: call your checker, and name its exception. Give "ok" if it has only a verdict. *)
  try string_of_type (infer (term (words line))) with
  | Type_error -> "none"
  | Left_out -> "a form that is left out"

let () =
  try
    while true do
      print_endline ("=> " ^ reply (read_line ()))
    done
  with End_of_file -> ()
