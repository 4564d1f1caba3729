(* A field that cannot be set

   `<-` sets a field, and only one that is declared `mutable`.

   Try: put `mutable` before `count` in the type. *)

type counter = { count : int }

let reset c = c.count <- 0
