type colour = Red | Green

let favourite = Gren
