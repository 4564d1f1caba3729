let name : strng = "hm"
