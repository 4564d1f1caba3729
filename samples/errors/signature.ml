(* A module that breaks its signature

   The signature promises a `string`, and `show` gives an `int`. Each value checks by itself;
   the error comes when the two are compared.

   Try: make `show` return `string_of_int count`. *)

module type COUNTER = sig
  type t
  val show : t -> string
end

module Counter : COUNTER = struct
  type t = int
  let show count = count + 1
end
