(* Names that are not defined

   One name is misspelt, and one definition lacks its `rec`. An error in one definition does
   not hide the next, so both are reported.

   Try: apply each fix in turn. *)

let size items = List.lenght items
let count n = if n = 0 then 0 else 1 + count (n - 1)
