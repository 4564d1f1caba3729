(* A functor makes a module from a module. Map.Make needs a type and a way to order it. *)
module Names = Map.Make (String)

let count words =
  let add counts word = Names.update word (fun n -> Some (1 + Option.value n ~default:0)) counts in
  List.fold_left add Names.empty words

(* Inside a functor, the parameter's type is abstract. *)
module Extremes (Item : Set.OrderedType) = struct
  let larger a b = if Item.compare a b >= 0 then a else b
end

(* Applying the functor puts the argument's type in its place. *)
module Letters = Extremes (Char)

let last = Letters.larger 'a' 'z'
