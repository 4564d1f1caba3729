let value = function Some x | None -> x
