(* Records

   A field's name tells inference which record it is. Only a `mutable` field can be set. An
   update with `with` makes a new record, so it may change the parameter, as `map` does.

   Try: take `mutable` out of the type. *)

type 'a labelled =
  { label : string; value : 'a; mutable reads : int }

let make label value = { label; value; reads = 0 }

let read item =
  item.reads <- item.reads + 1;
  item.value

let name { label; _ } = label

let map f item = { item with value = f item.value }
