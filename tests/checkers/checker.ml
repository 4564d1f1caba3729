(* A right checker with the constructors that the OCaml adapter and the sample template expect. *)

type expr =
  | Var of string
  | Int of int
  | Bool of bool
  | Fun of string * expr
  | App of expr * expr
  | Let of string * expr * expr
  | LetRec of string * string * expr * expr
  | If of expr * expr * expr
  | Plus of expr * expr
  | Pair of expr * expr
  | Fst of expr
  | Snd of expr

type ty = TInt | TBool | TVar of int | TArrow of ty * ty | TPair of ty * ty

exception Type_error

let rec map f = function
  | TVar v -> f v
  | TArrow (a, b) -> let a = map f a in TArrow (a, map f b)
  | TPair (a, b) -> let a = map f a in TPair (a, map f b)
  | base -> base

let rec variables = function
  | TVar v -> [ v ]
  | TArrow (a, b) | TPair (a, b) -> variables a @ variables b
  | _ -> []

(* Each variable that `wanted` picks becomes a new one, from left to right. *)
let rename wanted fresh ty =
  let copies = Hashtbl.create 8 in
  let copy v =
    if not (Hashtbl.mem copies v) then Hashtbl.add copies v (fresh ());
    Hashtbl.find copies v
  in
  map (fun v -> if wanted v then copy v else TVar v) ty

let counter () =
  let next = ref (-1) in
  fun () -> incr next; TVar !next

let infer term =
  let fresh = counter () and bound = Hashtbl.create 8 in
  let rec resolve ty = map (fun v -> Option.fold (Hashtbl.find_opt bound v) ~none:(TVar v) ~some:resolve) ty in
  let rec unify a b =
    match (resolve a, resolve b) with
    | a, b when a = b -> ()
    | TVar v, ty | ty, TVar v -> if List.mem v (variables ty) then raise Type_error else Hashtbl.add bound v ty
    | TArrow (a, b), TArrow (c, d) | TPair (a, b), TPair (c, d) -> unify a c; unify b d
    | _ -> raise Type_error
  in
  let generalise env ty =
    let free (_, (forall, ty)) = List.filter (fun v -> not (List.mem v forall)) (variables (resolve ty)) in
    let in_env = List.concat_map free env and ty = resolve ty in
    (List.filter (fun v -> not (List.mem v in_env)) (variables ty), ty)
  in
  let rec go env = function
    | Int _ -> TInt
    | Bool _ -> TBool
    | Var x -> let forall, ty = List.assoc x env in rename (fun v -> List.mem v forall) fresh ty
    | Fun (x, e) -> let a = fresh () in TArrow (a, go ((x, ([], a)) :: env) e)
    | App (f, a) -> let b = fresh () in unify (go env f) (TArrow (go env a, b)); b
    | Let (x, e1, e2) -> go ((x, generalise env (go env e1)) :: env) e2
    | LetRec (f, x, e1, e2) ->
        let a = fresh () in
        unify a (go ((f, ([], a)) :: env) (Fun (x, e1)));
        go ((f, generalise env a) :: env) e2
    | If (c, a, b) -> let ty = go env a in unify (go env c) TBool; unify ty (go env b); ty
    | Plus (a, b) -> unify (go env a) TInt; unify (go env b) TInt; TInt
    | Pair (a, b) -> TPair (go env a, go env b)
    | Fst e -> let a = fresh () in unify (go env e) (TPair (a, fresh ())); a
    | Snd e -> let b = fresh () in unify (go env e) (TPair (fresh (), b)); b
  in
  rename (fun _ -> true) (counter ()) (resolve (go [] term))

let rec string_of_type = function
  | TInt -> "int"
  | TBool -> "bool"
  | TVar v -> "'" ^ string_of_int v
  | TArrow (a, b) -> "(" ^ string_of_type a ^ " -> " ^ string_of_type b ^ ")"
  | TPair (a, b) -> "(" ^ string_of_type a ^ " * " ^ string_of_type b ^ ")"
