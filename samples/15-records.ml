(* A field's name tells inference which record it is. *)
type 'a labelled = { label : string; value : 'a; mutable reads : int }

let make label value = { label; value; reads = 0 }

let read item =
  item.reads <- item.reads + 1;
  item.value

let name { label; _ } = label

(* An update may change the parameter. *)
let map f item = { item with value = f item.value }
