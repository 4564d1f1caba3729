type counter = { count : int }

let reset c = c.count <- 0
