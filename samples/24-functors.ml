(* Functors

   A functor makes a module from a module. Inside `Extremes`, the parameter's type is abstract.
   Applying the functor puts the argument's type in its place.

   Try: apply `Extremes` to `Int` in place of `Char`, and mend the last line. *)

module Names = Map.Make (String)

let count words =
  let more n = Some (1 + Option.value n ~default:0) in
  let add counts word = Names.update word more counts in
  List.fold_left add Names.empty words

module Extremes (Item : Set.OrderedType) = struct
  let larger a b = if Item.compare a b >= 0 then a else b
end

module Letters = Extremes (Char)

let last = Letters.larger 'a' 'z'
