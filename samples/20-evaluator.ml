(* An evaluator

   Variants, lists, exceptions and an operator of our own, with not one annotation. The
   derivation is too large to show whole, so its finished branches are folded.

   Try: click a `⋯` in the derivation to open that branch. *)

type expr =
  | Number of int | Name of string
  | Add of expr * expr | Let of string * expr * expr

let ( >>= ) result next =
  match result with Ok x -> next x | Error e -> Error e

let rec eval env = function
  | Number n -> Ok n
  | Name x ->
    (try Ok (List.assoc x env)
     with Not_found -> Error (x ^ " is unbound"))
  | Add (a, b) ->
    eval env a >>= fun m -> eval env b >>= fun n -> Ok (m + n)
  | Let (x, a, b) ->
    eval env a >>= fun v -> eval ((x, v) :: env) b
