type 'a t = 'a list
let empty = []
let put item bag = item :: bag
let size = List.length
