type shape = Rectangle of int * int

let square = Rectangle 2
