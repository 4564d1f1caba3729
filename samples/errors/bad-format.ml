let show n = Printf.sprintf "%y" n
