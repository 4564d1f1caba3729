let single item = Bag.put item Bag.empty
let three = Bag.size [1; 2; 3]
