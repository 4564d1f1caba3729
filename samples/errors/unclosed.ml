let total = (1 + 2 * 3
let next = total + 1
