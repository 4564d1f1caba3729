(* Numbers: the names and types of these modules in OCaml 4.13. *)

module type Bool = sig
  type t = bool = false | true
  val not : bool -> bool
  val ( && ) : bool -> bool -> bool
  val ( || ) : bool -> bool -> bool
  val equal : bool -> bool -> bool
  val compare : bool -> bool -> int
  val to_int : bool -> int
  val to_float : bool -> float
  val to_string : bool -> string
  (* OCaml 5 *)
  val hash : bool -> int
  val seeded_hash : int -> t -> int
end

module type Int = sig
  type t = int
  val zero : int
  val one : int
  val minus_one : int
  val neg : int -> int
  val add : int -> int -> int
  val sub : int -> int -> int
  val mul : int -> int -> int
  val div : int -> int -> int
  val rem : int -> int -> int
  val succ : int -> int
  val pred : int -> int
  val abs : int -> int
  val max_int : int
  val min_int : int
  val logand : int -> int -> int
  val logor : int -> int -> int
  val logxor : int -> int -> int
  val lognot : int -> int
  val shift_left : int -> int -> int
  val shift_right : int -> int -> int
  val shift_right_logical : int -> int -> int
  val equal : int -> int -> bool
  val compare : int -> int -> int
  val min : int -> int -> int
  val max : int -> int -> int
  val to_float : int -> float
  val of_float : float -> int
  val to_string : int -> string
  (* OCaml 5 *)
  val hash : int -> int
  val seeded_hash : int -> int -> int
end

module type Int32 = sig
  val zero : int32
  val one : int32
  val minus_one : int32
  val neg : int32 -> int32
  val add : int32 -> int32 -> int32
  val sub : int32 -> int32 -> int32
  val mul : int32 -> int32 -> int32
  val div : int32 -> int32 -> int32
  val unsigned_div : int32 -> int32 -> int32
  val rem : int32 -> int32 -> int32
  val unsigned_rem : int32 -> int32 -> int32
  val succ : int32 -> int32
  val pred : int32 -> int32
  val abs : int32 -> int32
  val max_int : int32
  val min_int : int32
  val logand : int32 -> int32 -> int32
  val logor : int32 -> int32 -> int32
  val logxor : int32 -> int32 -> int32
  val lognot : int32 -> int32
  val shift_left : int32 -> int -> int32
  val shift_right : int32 -> int -> int32
  val shift_right_logical : int32 -> int -> int32
  val of_int : int -> int32
  val to_int : int32 -> int
  val unsigned_to_int : int32 -> int option
  val of_float : float -> int32
  val to_float : int32 -> float
  val of_string : string -> int32
  val of_string_opt : string -> int32 option
  val to_string : int32 -> string
  val bits_of_float : float -> int32
  val float_of_bits : int32 -> float
  type t = int32
  val compare : t -> t -> int
  val unsigned_compare : t -> t -> int
  val equal : t -> t -> bool
  val min : t -> t -> t
  val max : t -> t -> t
  val format : string -> int32 -> string
  (* OCaml 5 *)
  val seeded_hash : int -> t -> int
  val hash : t -> int
end

module type Int64 = sig
  val zero : int64
  val one : int64
  val minus_one : int64
  val neg : int64 -> int64
  val add : int64 -> int64 -> int64
  val sub : int64 -> int64 -> int64
  val mul : int64 -> int64 -> int64
  val div : int64 -> int64 -> int64
  val unsigned_div : int64 -> int64 -> int64
  val rem : int64 -> int64 -> int64
  val unsigned_rem : int64 -> int64 -> int64
  val succ : int64 -> int64
  val pred : int64 -> int64
  val abs : int64 -> int64
  val max_int : int64
  val min_int : int64
  val logand : int64 -> int64 -> int64
  val logor : int64 -> int64 -> int64
  val logxor : int64 -> int64 -> int64
  val lognot : int64 -> int64
  val shift_left : int64 -> int -> int64
  val shift_right : int64 -> int -> int64
  val shift_right_logical : int64 -> int -> int64
  val of_int : int -> int64
  val to_int : int64 -> int
  val unsigned_to_int : int64 -> int option
  val of_float : float -> int64
  val to_float : int64 -> float
  val of_int32 : int32 -> int64
  val to_int32 : int64 -> int32
  val of_nativeint : nativeint -> int64
  val to_nativeint : int64 -> nativeint
  val of_string : string -> int64
  val of_string_opt : string -> int64 option
  val to_string : int64 -> string
  val bits_of_float : float -> int64
  val float_of_bits : int64 -> float
  type t = int64
  val compare : t -> t -> int
  val unsigned_compare : t -> t -> int
  val equal : t -> t -> bool
  val min : t -> t -> t
  val max : t -> t -> t
  val format : string -> int64 -> string
  (* OCaml 5 *)
  val seeded_hash : int -> t -> int
  val hash : t -> int
end

module type Nativeint = sig
  val zero : nativeint
  val one : nativeint
  val minus_one : nativeint
  val neg : nativeint -> nativeint
  val add : nativeint -> nativeint -> nativeint
  val sub : nativeint -> nativeint -> nativeint
  val mul : nativeint -> nativeint -> nativeint
  val div : nativeint -> nativeint -> nativeint
  val unsigned_div : nativeint -> nativeint -> nativeint
  val rem : nativeint -> nativeint -> nativeint
  val unsigned_rem : nativeint -> nativeint -> nativeint
  val succ : nativeint -> nativeint
  val pred : nativeint -> nativeint
  val abs : nativeint -> nativeint
  val size : int
  val max_int : nativeint
  val min_int : nativeint
  val logand : nativeint -> nativeint -> nativeint
  val logor : nativeint -> nativeint -> nativeint
  val logxor : nativeint -> nativeint -> nativeint
  val lognot : nativeint -> nativeint
  val shift_left : nativeint -> int -> nativeint
  val shift_right : nativeint -> int -> nativeint
  val shift_right_logical : nativeint -> int -> nativeint
  val of_int : int -> nativeint
  val to_int : nativeint -> int
  val unsigned_to_int : nativeint -> int option
  val of_float : float -> nativeint
  val to_float : nativeint -> float
  val of_int32 : int32 -> nativeint
  val to_int32 : nativeint -> int32
  val of_string : string -> nativeint
  val of_string_opt : string -> nativeint option
  val to_string : nativeint -> string
  type t = nativeint
  val compare : t -> t -> int
  val unsigned_compare : t -> t -> int
  val equal : t -> t -> bool
  val min : t -> t -> t
  val max : t -> t -> t
  val format : string -> nativeint -> string
  (* OCaml 5 *)
  val seeded_hash : int -> t -> int
  val hash : t -> int
end

module type Float = sig
  val zero : float
  val one : float
  val minus_one : float
  val neg : float -> float
  val add : float -> float -> float
  val sub : float -> float -> float
  val mul : float -> float -> float
  val div : float -> float -> float
  val fma : float -> float -> float -> float
  val rem : float -> float -> float
  val succ : float -> float
  val pred : float -> float
  val abs : float -> float
  val infinity : float
  val neg_infinity : float
  val nan : float
  val pi : float
  val max_float : float
  val min_float : float
  val epsilon : float
  val is_finite : float -> bool
  val is_infinite : float -> bool
  val is_nan : float -> bool
  val is_integer : float -> bool
  val of_int : int -> float
  val to_int : float -> int
  val of_string : string -> float
  val of_string_opt : string -> float option
  val to_string : float -> string
  type fpclass = Stdlib.fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan
  val classify_float : (float ) -> fpclass
  val pow : float -> float -> float
  val sqrt : float -> float
  val cbrt : float -> float
  val exp : float -> float
  val exp2 : float -> float
  val log : float -> float
  val log10 : float -> float
  val log2 : float -> float
  val expm1 : float -> float
  val log1p : float -> float
  val cos : float -> float
  val sin : float -> float
  val tan : float -> float
  val acos : float -> float
  val asin : float -> float
  val atan : float -> float
  val atan2 : float -> float -> float
  val hypot : float -> float -> float
  val cosh : float -> float
  val sinh : float -> float
  val tanh : float -> float
  val acosh : float -> float
  val asinh : float -> float
  val atanh : float -> float
  val erf : float -> float
  val erfc : float -> float
  val trunc : float -> float
  val round : float -> float
  val ceil : float -> float
  val floor : float -> float
  val next_after : float -> float -> float
  val copy_sign : float -> float -> float
  val sign_bit : (float ) -> bool
  val frexp : float -> float * int
  val ldexp : (float ) -> (int ) -> (float )
  val modf : float -> float * float
  type t = float
  val compare : t -> t -> int
  val equal : t -> t -> bool
  val min : t -> t -> t
  val max : float -> float -> float
  val min_max : float -> float -> float * float
  val min_num : t -> t -> t
  val max_num : t -> t -> t
  val min_max_num : float -> float -> float * float
  val hash : t -> int
  module Array : sig
    type t = floatarray
    val length : t -> int
    val get : t -> int -> float
    val set : t -> int -> float -> unit
    val make : int -> float -> t
    val create : int -> t
    val init : int -> (int -> float) -> t
    val append : t -> t -> t
    val concat : t list -> t
    val sub : t -> int -> int -> t
    val copy : t -> t
    val fill : t -> int -> int -> float -> unit
    val blit : t -> int -> t -> int -> int -> unit
    val to_list : t -> float list
    val of_list : float list -> t
    val iter : (float -> unit) -> t -> unit
    val iteri : (int -> float -> unit) -> t -> unit
    val map : (float -> float) -> t -> t
    val mapi : (int -> float -> float) -> t -> t
    val fold_left : ('a -> float -> 'a) -> 'a -> t -> 'a
    val fold_right : (float -> 'a -> 'a) -> t -> 'a -> 'a
    val iter2 : (float -> float -> unit) -> t -> t -> unit
    val map2 : (float -> float -> float) -> t -> t -> t
    val for_all : (float -> bool) -> t -> bool
    val exists : (float -> bool) -> t -> bool
    val mem : float -> t -> bool
    val mem_ieee : float -> t -> bool
    val sort : (float -> float -> int) -> t -> unit
    val stable_sort : (float -> float -> int) -> t -> unit
    val fast_sort : (float -> float -> int) -> t -> unit
    val to_seq : t -> float Seq.t
    val to_seqi : t -> (int * float) Seq.t
    val of_seq : float Seq.t -> t
    val map_to_array : (float -> 'a) -> t -> 'a array
    val map_from_array : ('a -> float) -> 'a array -> t
    val unsafe_get : t -> int -> float
    val unsafe_set : t -> int -> float -> unit
    (* OCaml 5 *)
    val make_matrix : int -> int -> float -> t array
    val init_matrix : int -> int -> (int -> int -> float) -> t array
    val map_inplace : (float -> float) -> t -> unit
    val mapi_inplace : (int -> float -> float) -> t -> unit
    val find_opt : (float -> bool) -> t -> float option
    val find_index : (float -> bool) -> t -> int option
    val find_map : (float -> 'a option) -> t -> 'a option
    val find_mapi : (int -> float -> 'a option) -> t -> 'a option
    val shuffle : rand:(int -> int) -> t -> unit
  end
  module ArrayLabels : sig
    type t = floatarray
    val length : t -> int
    val get : t -> int -> float
    val set : t -> int -> float -> unit
    val make : int -> float -> t
    val create : int -> t
    val init : int -> f:(int -> float) -> t
    val append : t -> t -> t
    val concat : t list -> t
    val sub : t -> pos:int -> len:int -> t
    val copy : t -> t
    val fill : t -> pos:int -> len:int -> float -> unit
    val blit : src:t -> src_pos:int -> dst:t -> dst_pos:int -> len:int -> unit
    val to_list : t -> float list
    val of_list : float list -> t
    val iter : f:(float -> unit) -> t -> unit
    val iteri : f:(int -> float -> unit) -> t -> unit
    val map : f:(float -> float) -> t -> t
    val mapi : f:(int -> float -> float) -> t -> t
    val fold_left : f:('a -> float -> 'a) -> init:'a -> t -> 'a
    val fold_right : f:(float -> 'a -> 'a) -> t -> init:'a -> 'a
    val iter2 : f:(float -> float -> unit) -> t -> t -> unit
    val map2 : f:(float -> float -> float) -> t -> t -> t
    val for_all : f:(float -> bool) -> t -> bool
    val exists : f:(float -> bool) -> t -> bool
    val mem : float -> set:t -> bool
    val mem_ieee : float -> set:t -> bool
    val sort : cmp:(float -> float -> int) -> t -> unit
    val stable_sort : cmp:(float -> float -> int) -> t -> unit
    val fast_sort : cmp:(float -> float -> int) -> t -> unit
    val to_seq : t -> float Seq.t
    val to_seqi : t -> (int * float) Seq.t
    val of_seq : float Seq.t -> t
    val map_to_array : f:(float -> 'a) -> t -> 'a array
    val map_from_array : f:('a -> float) -> 'a array -> t
    val unsafe_get : t -> int -> float
    val unsafe_set : t -> int -> float -> unit
    (* OCaml 5 *)
    val make_matrix : dimx:int -> dimy:int -> float -> t array
    val init_matrix : dimx:int -> dimy:int -> f:(int -> int -> float) -> t array
    val map_inplace : f:(float -> float) -> t -> unit
    val mapi_inplace : f:(int -> float -> float) -> t -> unit
    val find_opt : f:(float -> bool) -> t -> float option
    val find_index : f:(float -> bool) -> t -> int option
    val find_map : f:(float -> 'a option) -> t -> 'a option
    val find_mapi : f:(int -> float -> 'a option) -> t -> 'a option
    val shuffle : rand:(int -> int) -> t -> unit
  end
  (* OCaml 5 *)
  val signaling_nan : float
  val quiet_nan : float
  val seeded_hash : int -> t -> int
end

module type Complex = sig
  type t = { re: float; im: float }
  val zero : t
  val one : t
  val i : t
  val neg : t -> t
  val conj : t -> t
  val add : t -> t -> t
  val sub : t -> t -> t
  val mul : t -> t -> t
  val inv : t -> t
  val div : t -> t -> t
  val sqrt : t -> t
  val norm2 : t -> float
  val norm : t -> float
  val arg : t -> float
  val polar : float -> float -> t
  val exp : t -> t
  val log : t -> t
  val pow : t -> t -> t
end

module type Random = sig
  val init : int -> unit
  val full_init : int array -> unit
  val self_init : unit -> unit
  val bits : unit -> int
  val int : int -> int
  val full_int : int -> int
  val int32 : Int32.t -> Int32.t
  val nativeint : Nativeint.t -> Nativeint.t
  val int64 : Int64.t -> Int64.t
  val float : float -> float
  val bool : unit -> bool
  module State : sig
    type t
    val make : int array -> t
    val make_self_init : unit -> t
    val copy : t -> t
    val bits : t -> int
    val int : t -> int -> int
    val full_int : t -> int -> int
    val int32 : t -> Int32.t -> Int32.t
    val nativeint : t -> Nativeint.t -> Nativeint.t
    val int64 : t -> Int64.t -> Int64.t
    val float : t -> float -> float
    val bool : t -> bool
    (* OCaml 5 *)
    val int_in_range : t -> min:int -> max:int -> int
    val int32_in_range : t -> min:int32 -> max:int32 -> int32
    val nativeint_in_range : t -> min:nativeint -> max:nativeint -> nativeint
    val int64_in_range : t -> min:int64 -> max:int64 -> int64
    val bits32 : t -> int32
    val bits64 : t -> int64
    val nativebits : t -> nativeint
    val split : t -> t
    val to_binary_string : t -> string
    val of_binary_string : string -> t
  end
  val get_state : unit -> State.t
  val set_state : State.t -> unit
  (* OCaml 5 *)
  val int_in_range : min:int -> max:int -> int
  val bits32 : unit -> Int32.t
  val bits64 : unit -> Int64.t
  val int32_in_range : min:int32 -> max:int32 -> int32
  val nativeint_in_range : min:nativeint -> max:nativeint -> nativeint
  val int64_in_range : min:int64 -> max:int64 -> int64
  val nativebits : unit -> nativeint
  val split : unit -> State.t
end

module type Bigarray = sig
  type float32_elt = Float32_elt
  type float64_elt = Float64_elt
  type int8_signed_elt = Int8_signed_elt
  type int8_unsigned_elt = Int8_unsigned_elt
  type int16_signed_elt = Int16_signed_elt
  type int16_unsigned_elt = Int16_unsigned_elt
  type int32_elt = Int32_elt
  type int64_elt = Int64_elt
  type int_elt = Int_elt
  type nativeint_elt = Nativeint_elt
  type complex32_elt = Complex32_elt
  type complex64_elt = Complex64_elt
  type ('a, 'b) kind = Float32 : (float, float32_elt) kind | Float64 : (float, float64_elt) kind | Int8_signed : (int, int8_signed_elt) kind | Int8_unsigned : (int, int8_unsigned_elt) kind | Int16_signed : (int, int16_signed_elt) kind | Int16_unsigned : (int, int16_unsigned_elt) kind | Int32 : (int32, int32_elt) kind | Int64 : (int64, int64_elt) kind | Int : (int, int_elt) kind | Nativeint : (nativeint, nativeint_elt) kind | Complex32 : (Complex.t, complex32_elt) kind | Complex64 : (Complex.t, complex64_elt) kind | Char : (char, int8_unsigned_elt) kind
  val float32 : (float, float32_elt) kind
  val float64 : (float, float64_elt) kind
  val complex32 : (Complex.t, complex32_elt) kind
  val complex64 : (Complex.t, complex64_elt) kind
  val int8_signed : (int, int8_signed_elt) kind
  val int8_unsigned : (int, int8_unsigned_elt) kind
  val int16_signed : (int, int16_signed_elt) kind
  val int16_unsigned : (int, int16_unsigned_elt) kind
  val int : (int, int_elt) kind
  val int32 : (int32, int32_elt) kind
  val int64 : (int64, int64_elt) kind
  val nativeint : (nativeint, nativeint_elt) kind
  val char : (char, int8_unsigned_elt) kind
  val kind_size_in_bytes : ('a, 'b) kind -> int
  type c_layout = C_layout_typ
  type fortran_layout = Fortran_layout_typ
  type 'a layout = C_layout: c_layout layout | Fortran_layout: fortran_layout layout
  val c_layout : c_layout layout
  val fortran_layout : fortran_layout layout
  module Genarray : sig
    type (!'a, !'b, !'c) t
    val create : ('a, 'b) kind -> 'c layout -> int array -> ('a, 'b, 'c) t
    val init : ('a, 'b) kind -> 'c layout -> int array -> (int array -> 'a) -> ('a, 'b, 'c) t
    val num_dims : ('a, 'b, 'c) t -> int
    val dims : ('a, 'b, 'c) t -> int array
    val nth_dim : ('a, 'b, 'c) t -> int -> int
    val kind : ('a, 'b, 'c) t -> ('a, 'b) kind
    val layout : ('a, 'b, 'c) t -> 'c layout
    val change_layout : ('a, 'b, 'c) t -> 'd layout -> ('a, 'b, 'd) t
    val size_in_bytes : ('a, 'b, 'c) t -> int
    val get : ('a, 'b, 'c) t -> int array -> 'a
    val set : ('a, 'b, 'c) t -> int array -> 'a -> unit
    val sub_left : ('a, 'b, c_layout) t -> int -> int -> ('a, 'b, c_layout) t
    val sub_right : ('a, 'b, fortran_layout) t -> int -> int -> ('a, 'b, fortran_layout) t
    val slice_left : ('a, 'b, c_layout) t -> int array -> ('a, 'b, c_layout) t
    val slice_right : ('a, 'b, fortran_layout) t -> int array -> ('a, 'b, fortran_layout) t
    val blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit
    val fill : ('a, 'b, 'c) t -> 'a -> unit
  end
  module Array0 : sig
    type (!'a, !'b, !'c) t
    val create : ('a, 'b) kind -> 'c layout -> ('a, 'b, 'c) t
    val init : ('a, 'b) kind -> 'c layout -> 'a -> ('a, 'b, 'c) t
    val kind : ('a, 'b, 'c) t -> ('a, 'b) kind
    val layout : ('a, 'b, 'c) t -> 'c layout
    val change_layout : ('a, 'b, 'c) t -> 'd layout -> ('a, 'b, 'd) t
    val size_in_bytes : ('a, 'b, 'c) t -> int
    val get : ('a, 'b, 'c) t -> 'a
    val set : ('a, 'b, 'c) t -> 'a -> unit
    val blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit
    val fill : ('a, 'b, 'c) t -> 'a -> unit
    val of_value : ('a, 'b) kind -> 'c layout -> 'a -> ('a, 'b, 'c) t
  end
  module Array1 : sig
    type (!'a, !'b, !'c) t
    val create : ('a, 'b) kind -> 'c layout -> int -> ('a, 'b, 'c) t
    val init : ('a, 'b) kind -> 'c layout -> int -> (int -> 'a) -> ('a, 'b, 'c) t
    val dim : ('a, 'b, 'c) t -> int
    val kind : ('a, 'b, 'c) t -> ('a, 'b) kind
    val layout : ('a, 'b, 'c) t -> 'c layout
    val change_layout : ('a, 'b, 'c) t -> 'd layout -> ('a, 'b, 'd) t
    val size_in_bytes : ('a, 'b, 'c) t -> int
    val get : ('a, 'b, 'c) t -> int -> 'a
    val set : ('a, 'b, 'c) t -> int -> 'a -> unit
    val sub : ('a, 'b, 'c) t -> int -> int -> ('a, 'b, 'c) t
    val slice : ('a, 'b, 'c) t -> int -> ('a, 'b, 'c) Array0.t
    val blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit
    val fill : ('a, 'b, 'c) t -> 'a -> unit
    val of_array : ('a, 'b) kind -> 'c layout -> 'a array -> ('a, 'b, 'c) t
    val unsafe_get : ('a, 'b, 'c) t -> int -> 'a
    val unsafe_set : ('a, 'b, 'c) t -> int -> 'a -> unit
  end
  module Array2 : sig
    type (!'a, !'b, !'c) t
    val create : ('a, 'b) kind -> 'c layout -> int -> int -> ('a, 'b, 'c) t
    val init : ('a, 'b) kind -> 'c layout -> int -> int -> (int -> int -> 'a) -> ('a, 'b, 'c) t
    val dim1 : ('a, 'b, 'c) t -> int
    val dim2 : ('a, 'b, 'c) t -> int
    val kind : ('a, 'b, 'c) t -> ('a, 'b) kind
    val layout : ('a, 'b, 'c) t -> 'c layout
    val change_layout : ('a, 'b, 'c) t -> 'd layout -> ('a, 'b, 'd) t
    val size_in_bytes : ('a, 'b, 'c) t -> int
    val get : ('a, 'b, 'c) t -> int -> int -> 'a
    val set : ('a, 'b, 'c) t -> int -> int -> 'a -> unit
    val sub_left : ('a, 'b, c_layout) t -> int -> int -> ('a, 'b, c_layout) t
    val sub_right : ('a, 'b, fortran_layout) t -> int -> int -> ('a, 'b, fortran_layout) t
    val slice_left : ('a, 'b, c_layout) t -> int -> ('a, 'b, c_layout) Array1.t
    val slice_right : ('a, 'b, fortran_layout) t -> int -> ('a, 'b, fortran_layout) Array1.t
    val blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit
    val fill : ('a, 'b, 'c) t -> 'a -> unit
    val of_array : ('a, 'b) kind -> 'c layout -> 'a array array -> ('a, 'b, 'c) t
    val unsafe_get : ('a, 'b, 'c) t -> int -> int -> 'a
    val unsafe_set : ('a, 'b, 'c) t -> int -> int -> 'a -> unit
  end
  module Array3 : sig
    type (!'a, !'b, !'c) t
    val create : ('a, 'b) kind -> 'c layout -> int -> int -> int -> ('a, 'b, 'c) t
    val init : ('a, 'b) kind -> 'c layout -> int -> int -> int -> (int -> int -> int -> 'a) -> ('a, 'b, 'c) t
    val dim1 : ('a, 'b, 'c) t -> int
    val dim2 : ('a, 'b, 'c) t -> int
    val dim3 : ('a, 'b, 'c) t -> int
    val kind : ('a, 'b, 'c) t -> ('a, 'b) kind
    val layout : ('a, 'b, 'c) t -> 'c layout
    val change_layout : ('a, 'b, 'c) t -> 'd layout -> ('a, 'b, 'd) t
    val size_in_bytes : ('a, 'b, 'c) t -> int
    val get : ('a, 'b, 'c) t -> int -> int -> int -> 'a
    val set : ('a, 'b, 'c) t -> int -> int -> int -> 'a -> unit
    val sub_left : ('a, 'b, c_layout) t -> int -> int -> ('a, 'b, c_layout) t
    val sub_right : ('a, 'b, fortran_layout) t -> int -> int -> ('a, 'b, fortran_layout) t
    val slice_left_1 : ('a, 'b, c_layout) t -> int -> int -> ('a, 'b, c_layout) Array1.t
    val slice_right_1 : ('a, 'b, fortran_layout) t -> int -> int -> ('a, 'b, fortran_layout) Array1.t
    val slice_left_2 : ('a, 'b, c_layout) t -> int -> ('a, 'b, c_layout) Array2.t
    val slice_right_2 : ('a, 'b, fortran_layout) t -> int -> ('a, 'b, fortran_layout) Array2.t
    val blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit
    val fill : ('a, 'b, 'c) t -> 'a -> unit
    val of_array : ('a, 'b) kind -> 'c layout -> 'a array array array -> ('a, 'b, 'c) t
    val unsafe_get : ('a, 'b, 'c) t -> int -> int -> int -> 'a
    val unsafe_set : ('a, 'b, 'c) t -> int -> int -> int -> 'a -> unit
  end
  val genarray_of_array0 : ('a, 'b, 'c) Array0.t -> ('a, 'b, 'c) Genarray.t
  val genarray_of_array1 : ('a, 'b, 'c) Array1.t -> ('a, 'b, 'c) Genarray.t
  val genarray_of_array2 : ('a, 'b, 'c) Array2.t -> ('a, 'b, 'c) Genarray.t
  val genarray_of_array3 : ('a, 'b, 'c) Array3.t -> ('a, 'b, 'c) Genarray.t
  val array0_of_genarray : ('a, 'b, 'c) Genarray.t -> ('a, 'b, 'c) Array0.t
  val array1_of_genarray : ('a, 'b, 'c) Genarray.t -> ('a, 'b, 'c) Array1.t
  val array2_of_genarray : ('a, 'b, 'c) Genarray.t -> ('a, 'b, 'c) Array2.t
  val array3_of_genarray : ('a, 'b, 'c) Genarray.t -> ('a, 'b, 'c) Array3.t
  val reshape : ('a, 'b, 'c) Genarray.t -> int array -> ('a, 'b, 'c) Genarray.t
  val reshape_0 : ('a, 'b, 'c) Genarray.t -> ('a, 'b, 'c) Array0.t
  val reshape_1 : ('a, 'b, 'c) Genarray.t -> int -> ('a, 'b, 'c) Array1.t
  val reshape_2 : ('a, 'b, 'c) Genarray.t -> int -> int -> ('a, 'b, 'c) Array2.t
  val reshape_3 : ('a, 'b, 'c) Genarray.t -> int -> int -> int -> ('a, 'b, 'c) Array3.t
  (* OCaml 5 *)
  val float16 : _
  type float16_elt = Float16_elt
end
