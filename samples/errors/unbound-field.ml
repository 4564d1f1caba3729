type point = { across : int; down : int }

let left p = p.accross
