(* This was meant to be `('a -> 'b) -> 'a list -> 'b list`. It checks, but its type is less
   general than that. Ask why, with `hm explain --view why`, and then mend it. *)
let rec map f items =
  match items with
  | [] -> items
  | first :: rest -> f first :: map f rest
