module Stack = struct
  let empty = []
end
