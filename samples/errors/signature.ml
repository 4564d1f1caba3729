module type COUNTER = sig
  type t
  val show : t -> string
end

module Counter : COUNTER = struct
  type t = int
  let show count = count + 1
end
