(* A misspelt name, and a missing rec. Both are reported. *)
let size items = List.lenght items
let count n = if n = 0 then 0 else 1 + count (n - 1)
