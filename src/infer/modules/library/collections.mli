(* Collections: the names and types of these modules in OCaml 4.13. *)

module type List = sig
  type 'a t = 'a list = [] | (::) of 'a * 'a list
  val length : 'a list -> int
  val compare_lengths : 'a list -> 'b list -> int
  val compare_length_with : 'a list -> int -> int
  val cons : 'a -> 'a list -> 'a list
  val hd : 'a list -> 'a
  val tl : 'a list -> 'a list
  val nth : 'a list -> int -> 'a
  val nth_opt : 'a list -> int -> 'a option
  val rev : 'a list -> 'a list
  val init : int -> (int -> 'a) -> 'a list
  val append : 'a list -> 'a list -> 'a list
  val rev_append : 'a list -> 'a list -> 'a list
  val concat : 'a list list -> 'a list
  val flatten : 'a list list -> 'a list
  val equal : ('a -> 'a -> bool) -> 'a list -> 'a list -> bool
  val compare : ('a -> 'a -> int) -> 'a list -> 'a list -> int
  val iter : ('a -> unit) -> 'a list -> unit
  val iteri : (int -> 'a -> unit) -> 'a list -> unit
  val map : ('a -> 'b) -> 'a list -> 'b list
  val mapi : (int -> 'a -> 'b) -> 'a list -> 'b list
  val rev_map : ('a -> 'b) -> 'a list -> 'b list
  val filter_map : ('a -> 'b option) -> 'a list -> 'b list
  val concat_map : ('a -> 'b list) -> 'a list -> 'b list
  val fold_left_map : ('a -> 'b -> 'a * 'c) -> 'a -> 'b list -> 'a * 'c list
  val fold_left : ('a -> 'b -> 'a) -> 'a -> 'b list -> 'a
  val fold_right : ('a -> 'b -> 'b) -> 'a list -> 'b -> 'b
  val iter2 : ('a -> 'b -> unit) -> 'a list -> 'b list -> unit
  val map2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
  val rev_map2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
  val fold_left2 : ('a -> 'b -> 'c -> 'a) -> 'a -> 'b list -> 'c list -> 'a
  val fold_right2 : ('a -> 'b -> 'c -> 'c) -> 'a list -> 'b list -> 'c -> 'c
  val for_all : ('a -> bool) -> 'a list -> bool
  val exists : ('a -> bool) -> 'a list -> bool
  val for_all2 : ('a -> 'b -> bool) -> 'a list -> 'b list -> bool
  val exists2 : ('a -> 'b -> bool) -> 'a list -> 'b list -> bool
  val mem : 'a -> 'a list -> bool
  val memq : 'a -> 'a list -> bool
  val find : ('a -> bool) -> 'a list -> 'a
  val find_opt : ('a -> bool) -> 'a list -> 'a option
  val find_map : ('a -> 'b option) -> 'a list -> 'b option
  val filter : ('a -> bool) -> 'a list -> 'a list
  val find_all : ('a -> bool) -> 'a list -> 'a list
  val filteri : (int -> 'a -> bool) -> 'a list -> 'a list
  val partition : ('a -> bool) -> 'a list -> 'a list * 'a list
  val partition_map : ('a -> ('b, 'c) Either.t) -> 'a list -> 'b list * 'c list
  val assoc : 'a -> ('a * 'b) list -> 'b
  val assoc_opt : 'a -> ('a * 'b) list -> 'b option
  val assq : 'a -> ('a * 'b) list -> 'b
  val assq_opt : 'a -> ('a * 'b) list -> 'b option
  val mem_assoc : 'a -> ('a * 'b) list -> bool
  val mem_assq : 'a -> ('a * 'b) list -> bool
  val remove_assoc : 'a -> ('a * 'b) list -> ('a * 'b) list
  val remove_assq : 'a -> ('a * 'b) list -> ('a * 'b) list
  val split : ('a * 'b) list -> 'a list * 'b list
  val combine : 'a list -> 'b list -> ('a * 'b) list
  val sort : ('a -> 'a -> int) -> 'a list -> 'a list
  val stable_sort : ('a -> 'a -> int) -> 'a list -> 'a list
  val fast_sort : ('a -> 'a -> int) -> 'a list -> 'a list
  val sort_uniq : ('a -> 'a -> int) -> 'a list -> 'a list
  val merge : ('a -> 'a -> int) -> 'a list -> 'a list -> 'a list
  val to_seq : 'a list -> 'a Seq.t
  val of_seq : 'a Seq.t -> 'a list
  (* OCaml 5 *)
  val is_empty : 'a list -> bool
  val take : int -> 'a list -> 'a list
  val drop : int -> 'a list -> 'a list
  val take_while : ('a -> bool) -> 'a list -> 'a list
  val drop_while : ('a -> bool) -> 'a list -> 'a list
  val singleton : 'a -> 'a list
  val find_index : ('a -> bool) -> 'a list -> int option
  val find_mapi : (int -> 'a -> 'b option) -> 'a list -> 'b option
end

module type Array = sig
  type 'a t = 'a array
  val length : 'a array -> int
  val get : 'a array -> int -> 'a
  val set : 'a array -> int -> 'a -> unit
  val make : int -> 'a -> 'a array
  val create : int -> 'a -> 'a array
  val create_float : int -> float array
  val make_float : int -> float array
  val init : int -> (int -> 'a) -> 'a array
  val make_matrix : int -> int -> 'a -> 'a array array
  val create_matrix : int -> int -> 'a -> 'a array array
  val append : 'a array -> 'a array -> 'a array
  val concat : 'a array list -> 'a array
  val sub : 'a array -> int -> int -> 'a array
  val copy : 'a array -> 'a array
  val fill : 'a array -> int -> int -> 'a -> unit
  val blit : 'a array -> int -> 'a array -> int -> int -> unit
  val to_list : 'a array -> 'a list
  val of_list : 'a list -> 'a array
  val iter : ('a -> unit) -> 'a array -> unit
  val iteri : (int -> 'a -> unit) -> 'a array -> unit
  val map : ('a -> 'b) -> 'a array -> 'b array
  val mapi : (int -> 'a -> 'b) -> 'a array -> 'b array
  val fold_left : ('a -> 'b -> 'a) -> 'a -> 'b array -> 'a
  val fold_left_map : ('a -> 'b -> 'a * 'c) -> 'a -> 'b array -> 'a * 'c array
  val fold_right : ('b -> 'a -> 'a) -> 'b array -> 'a -> 'a
  val iter2 : ('a -> 'b -> unit) -> 'a array -> 'b array -> unit
  val map2 : ('a -> 'b -> 'c) -> 'a array -> 'b array -> 'c array
  val for_all : ('a -> bool) -> 'a array -> bool
  val exists : ('a -> bool) -> 'a array -> bool
  val for_all2 : ('a -> 'b -> bool) -> 'a array -> 'b array -> bool
  val exists2 : ('a -> 'b -> bool) -> 'a array -> 'b array -> bool
  val mem : 'a -> 'a array -> bool
  val memq : 'a -> 'a array -> bool
  val find_opt : ('a -> bool) -> 'a array -> 'a option
  val find_map : ('a -> 'b option) -> 'a array -> 'b option
  val split : ('a * 'b) array -> 'a array * 'b array
  val combine : 'a array -> 'b array -> ('a * 'b) array
  val sort : ('a -> 'a -> int) -> 'a array -> unit
  val stable_sort : ('a -> 'a -> int) -> 'a array -> unit
  val fast_sort : ('a -> 'a -> int) -> 'a array -> unit
  val to_seq : 'a array -> 'a Seq.t
  val to_seqi : 'a array -> (int * 'a) Seq.t
  val of_seq : 'a Seq.t -> 'a array
  val unsafe_get : 'a array -> int -> 'a
  val unsafe_set : 'a array -> int -> 'a -> unit
  module Floatarray : sig
    val create : int -> floatarray
    val length : floatarray -> int
    val get : floatarray -> int -> float
    val set : floatarray -> int -> float -> unit
    val unsafe_get : floatarray -> int -> float
    val unsafe_set : floatarray -> int -> float -> unit
  end
  (* OCaml 5 *)
  val init_matrix : int -> int -> (int -> int -> 'a) -> 'a array array
  val map_inplace : ('a -> 'a) -> 'a array -> unit
  val mapi_inplace : (int -> 'a -> 'a) -> 'a array -> unit
  val find_index : ('a -> bool) -> 'a array -> int option
  val find_mapi : (int -> 'a -> 'b option) -> 'a array -> 'b option
  val shuffle : rand:(int -> int) -> 'a array -> unit
end

module type Seq = sig
  type 'a t = unit -> 'a node and +'a node = Nil | Cons of 'a * 'a t
  val empty : 'a t
  val return : 'a -> 'a t
  val cons : 'a -> 'a t -> 'a t
  val append : 'a t -> 'a t -> 'a t
  val map : ('a -> 'b) -> 'a t -> 'b t
  val filter : ('a -> bool) -> 'a t -> 'a t
  val filter_map : ('a -> 'b option) -> 'a t -> 'b t
  val concat : 'a t t -> 'a t
  val flat_map : ('a -> 'b t) -> 'a t -> 'b t
  val concat_map : ('a -> 'b t) -> 'a t -> 'b t
  val fold_left : ('a -> 'b -> 'a) -> 'a -> 'b t -> 'a
  val iter : ('a -> unit) -> 'a t -> unit
  val unfold : ('b -> ('a * 'b) option) -> 'b -> 'a t
  (* OCaml 5 *)
  val is_empty : 'a t -> bool
  val uncons : 'a t -> ('a * 'a t) option
  val length : 'a t -> int
  val iteri : (int -> 'a -> unit) -> 'a t -> unit
  val fold_lefti : ('b -> int -> 'a -> 'b) -> 'b -> 'a t -> 'b
  val for_all : ('a -> bool) -> 'a t -> bool
  val exists : ('a -> bool) -> 'a t -> bool
  val find : ('a -> bool) -> 'a t -> 'a option
  val find_index : ('a -> bool) -> 'a t -> int option
  val find_map : ('a -> 'b option) -> 'a t -> 'b option
  val iter2 : ('a -> 'b -> unit) -> 'a t -> 'b t -> unit
  val equal : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool
  val init : int -> (int -> 'a) -> 'a t
  val repeat : 'a -> 'a t
  val forever : (unit -> 'a) -> 'a t
  val cycle : 'a t -> 'a t
  val iterate : ('a -> 'a) -> 'a -> 'a t
  val mapi : (int -> 'a -> 'b) -> 'a t -> 'b t
  val scan : ('b -> 'a -> 'b) -> 'b -> 'a t -> 'b t
  val take : int -> 'a t -> 'a t
  val drop : int -> 'a t -> 'a t
  val take_while : ('a -> bool) -> 'a t -> 'a t
  val drop_while : ('a -> bool) -> 'a t -> 'a t
  val group : ('a -> 'a -> bool) -> 'a t -> 'a t t
  val memoize : 'a t -> 'a t
  val once : 'a t -> 'a t
  val transpose : 'a t t -> 'a t t
  val zip : 'a t -> 'b t -> ('a * 'b) t
  val map2 : ('a -> 'b -> 'c) -> 'a t -> 'b t -> 'c t
  val interleave : 'a t -> 'a t -> 'a t
  val sorted_merge : ('a -> 'a -> int) -> 'a t -> 'a t -> 'a t
  val product : 'a t -> 'b t -> ('a * 'b) t
  val unzip : ('a * 'b) t -> 'a t * 'b t
  val split : ('a * 'b) t -> 'a t * 'b t
  val partition : ('a -> bool) -> 'a t -> 'a t * 'a t
  val of_dispenser : (unit -> 'a option) -> 'a t
  val to_dispenser : 'a t -> unit -> 'a option
  val ints : int -> int t
  val find_mapi : (int -> 'a -> 'b option) -> 'a t -> 'b option
  val fold_left2 : ('c -> 'a -> 'b -> 'c) -> 'c -> 'a t -> 'b t -> 'c
  val for_all2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool
  val exists2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool
  val compare : ('a -> 'b -> int) -> 'a t -> 'b t -> int
  val map_product : ('a -> 'b -> 'c) -> 'a t -> 'b t -> 'c t
  val partition_map : ('a -> ('b, 'c) Either.t) -> 'a t -> 'b t * 'c t
  exception Forced_twice
end

module type Option = sig
  type 'a t = 'a option = None | Some of 'a
  val none : 'a option
  val some : 'a -> 'a option
  val value : 'a option -> default:'a -> 'a
  val get : 'a option -> 'a
  val bind : 'a option -> ('a -> 'b option) -> 'b option
  val join : 'a option option -> 'a option
  val map : ('a -> 'b) -> 'a option -> 'b option
  val fold : none:'a -> some:('b -> 'a) -> 'b option -> 'a
  val iter : ('a -> unit) -> 'a option -> unit
  val is_none : 'a option -> bool
  val is_some : 'a option -> bool
  val equal : ('a -> 'a -> bool) -> 'a option -> 'a option -> bool
  val compare : ('a -> 'a -> int) -> 'a option -> 'a option -> int
  val to_result : none:'e -> 'a option -> ('a, 'e) result
  val to_list : 'a option -> 'a list
  val to_seq : 'a option -> 'a Seq.t
end

module type Result = sig
  type ('a, 'e) t = ('a, 'e) result = Ok of 'a | Error of 'e
  val ok : 'a -> ('a, 'e) result
  val error : 'e -> ('a, 'e) result
  val value : ('a, 'e) result -> default:'a -> 'a
  val get_ok : ('a, 'e) result -> 'a
  val get_error : ('a, 'e) result -> 'e
  val bind : ('a, 'e) result -> ('a -> ('b, 'e) result) -> ('b, 'e) result
  val join : (('a, 'e) result, 'e) result -> ('a, 'e) result
  val map : ('a -> 'b) -> ('a, 'e) result -> ('b, 'e) result
  val map_error : ('e -> 'f) -> ('a, 'e) result -> ('a, 'f) result
  val fold : ok:('a -> 'c) -> error:('e -> 'c) -> ('a, 'e) result -> 'c
  val iter : ('a -> unit) -> ('a, 'e) result -> unit
  val iter_error : ('e -> unit) -> ('a, 'e) result -> unit
  val is_ok : ('a, 'e) result -> bool
  val is_error : ('a, 'e) result -> bool
  val equal : ok:('a -> 'a -> bool) -> error:('e -> 'e -> bool) -> ('a, 'e) result -> ('a, 'e) result -> bool
  val compare : ok:('a -> 'a -> int) -> error:('e -> 'e -> int) -> ('a, 'e) result -> ('a, 'e) result -> int
  val to_option : ('a, 'e) result -> 'a option
  val to_list : ('a, 'e) result -> 'a list
  val to_seq : ('a, 'e) result -> 'a Seq.t
  (* OCaml 5 *)
  val product : ('a, 'e) result -> ('b, 'e) result -> ('a * 'b, 'e) result
end

module type Either = sig
  type ('a, 'b) t = Left of 'a | Right of 'b
  val left : 'a -> ('a, 'b) t
  val right : 'b -> ('a, 'b) t
  val is_left : ('a, 'b) t -> bool
  val is_right : ('a, 'b) t -> bool
  val find_left : ('a, 'b) t -> 'a option
  val find_right : ('a, 'b) t -> 'b option
  val map_left : ('a1 -> 'a2) -> ('a1, 'b) t -> ('a2, 'b) t
  val map_right : ('b1 -> 'b2) -> ('a, 'b1) t -> ('a, 'b2) t
  val map : left:('a1 -> 'a2) -> right:('b1 -> 'b2) -> ('a1, 'b1) t -> ('a2, 'b2) t
  val fold : left:('a -> 'c) -> right:('b -> 'c) -> ('a, 'b) t -> 'c
  val iter : left:('a -> unit) -> right:('b -> unit) -> ('a, 'b) t -> unit
  val for_all : left:('a -> bool) -> right:('b -> bool) -> ('a, 'b) t -> bool
  val equal : left:('a -> 'a -> bool) -> right:('b -> 'b -> bool) -> ('a, 'b) t -> ('a, 'b) t -> bool
  val compare : left:('a -> 'a -> int) -> right:('b -> 'b -> int) -> ('a, 'b) t -> ('a, 'b) t -> int
end

module type Stack = sig
  type !'a t
  exception Empty
  val create : unit -> 'a t
  val push : 'a -> 'a t -> unit
  val pop : 'a t -> 'a
  val pop_opt : 'a t -> 'a option
  val top : 'a t -> 'a
  val top_opt : 'a t -> 'a option
  val clear : 'a t -> unit
  val copy : 'a t -> 'a t
  val is_empty : 'a t -> bool
  val length : 'a t -> int
  val iter : ('a -> unit) -> 'a t -> unit
  val fold : ('b -> 'a -> 'b) -> 'b -> 'a t -> 'b
  val to_seq : 'a t -> 'a Seq.t
  val add_seq : 'a t -> 'a Seq.t -> unit
  val of_seq : 'a Seq.t -> 'a t
  (* OCaml 5 *)
  val drop : 'a t -> unit
end

module type Queue = sig
  type !'a t
  exception Empty
  val create : unit -> 'a t
  val add : 'a -> 'a t -> unit
  val push : 'a -> 'a t -> unit
  val take : 'a t -> 'a
  val take_opt : 'a t -> 'a option
  val pop : 'a t -> 'a
  val peek : 'a t -> 'a
  val peek_opt : 'a t -> 'a option
  val top : 'a t -> 'a
  val clear : 'a t -> unit
  val copy : 'a t -> 'a t
  val is_empty : 'a t -> bool
  val length : 'a t -> int
  val iter : ('a -> unit) -> 'a t -> unit
  val fold : ('b -> 'a -> 'b) -> 'b -> 'a t -> 'b
  val transfer : 'a t -> 'a t -> unit
  val to_seq : 'a t -> 'a Seq.t
  val add_seq : 'a t -> 'a Seq.t -> unit
  val of_seq : 'a Seq.t -> 'a t
  (* OCaml 5 *)
  val drop : 'a t -> unit
end

module type Hashtbl = sig
  type (!'a, !'b) t
  val create : ?random: bool -> int -> ('a, 'b) t
  val clear : ('a, 'b) t -> unit
  val reset : ('a, 'b) t -> unit
  val copy : ('a, 'b) t -> ('a, 'b) t
  val add : ('a, 'b) t -> 'a -> 'b -> unit
  val find : ('a, 'b) t -> 'a -> 'b
  val find_opt : ('a, 'b) t -> 'a -> 'b option
  val find_all : ('a, 'b) t -> 'a -> 'b list
  val mem : ('a, 'b) t -> 'a -> bool
  val remove : ('a, 'b) t -> 'a -> unit
  val replace : ('a, 'b) t -> 'a -> 'b -> unit
  val iter : ('a -> 'b -> unit) -> ('a, 'b) t -> unit
  val filter_map_inplace : ('a -> 'b -> 'b option) -> ('a, 'b) t -> unit
  val fold : ('a -> 'b -> 'c -> 'c) -> ('a, 'b) t -> 'c -> 'c
  val length : ('a, 'b) t -> int
  val randomize : unit -> unit
  val is_randomized : unit -> bool
  val rebuild : ?random :bool -> ('a, 'b) t -> ('a, 'b) t
  type statistics = { num_bindings: int; num_buckets: int; max_bucket_length: int; bucket_histogram: int array }
  val stats : ('a, 'b) t -> statistics
  val to_seq : ('a,'b) t -> ('a * 'b) Seq.t
  val to_seq_keys : ('a,_) t -> 'a Seq.t
  val to_seq_values : (_,'b) t -> 'b Seq.t
  val add_seq : ('a,'b) t -> ('a * 'b) Seq.t -> unit
  val replace_seq : ('a,'b) t -> ('a * 'b) Seq.t -> unit
  val of_seq : ('a * 'b) Seq.t -> ('a, 'b) t
  module type HashedType = sig
    type t
    val equal : t -> t -> bool
    val hash : t -> int
  end
  module type S = sig
    type key
    type !'a t
    val create : int -> 'a t
    val clear : 'a t -> unit
    val reset : 'a t -> unit
    val copy : 'a t -> 'a t
    val add : 'a t -> key -> 'a -> unit
    val remove : 'a t -> key -> unit
    val find : 'a t -> key -> 'a
    val find_opt : 'a t -> key -> 'a option
    val find_all : 'a t -> key -> 'a list
    val replace : 'a t -> key -> 'a -> unit
    val mem : 'a t -> key -> bool
    val iter : (key -> 'a -> unit) -> 'a t -> unit
    val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit
    val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
    val length : 'a t -> int
    val stats : 'a t -> statistics
    val to_seq : 'a t -> (key * 'a) Seq.t
    val to_seq_keys : _ t -> key Seq.t
    val to_seq_values : 'a t -> 'a Seq.t
    val add_seq : 'a t -> (key * 'a) Seq.t -> unit
    val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
    val of_seq : (key * 'a) Seq.t -> 'a t
  end
  module Make (H : HashedType) : S with type key = H.t
  module type SeededHashedType = sig
    type t
    val equal : t -> t -> bool
    val hash : int -> t -> int
  end
  module type SeededS = sig
    type key
    type !'a t
    val create : ?random :bool -> int -> 'a t
    val clear : 'a t -> unit
    val reset : 'a t -> unit
    val copy : 'a t -> 'a t
    val add : 'a t -> key -> 'a -> unit
    val remove : 'a t -> key -> unit
    val find : 'a t -> key -> 'a
    val find_opt : 'a t -> key -> 'a option
    val find_all : 'a t -> key -> 'a list
    val replace : 'a t -> key -> 'a -> unit
    val mem : 'a t -> key -> bool
    val iter : (key -> 'a -> unit) -> 'a t -> unit
    val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit
    val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
    val length : 'a t -> int
    val stats : 'a t -> statistics
    val to_seq : 'a t -> (key * 'a) Seq.t
    val to_seq_keys : _ t -> key Seq.t
    val to_seq_values : 'a t -> 'a Seq.t
    val add_seq : 'a t -> (key * 'a) Seq.t -> unit
    val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
    val of_seq : (key * 'a) Seq.t -> 'a t
  end
  module MakeSeeded (H : SeededHashedType) : SeededS with type key = H.t
  val hash : 'a -> int
  val seeded_hash : int -> 'a -> int
  val hash_param : int -> int -> 'a -> int
  val seeded_hash_param : int -> int -> int -> 'a -> int
end

module type Set = sig
  module type OrderedType = sig
    type t
    val compare : t -> t -> int
  end
  module type S = sig
    type elt
    type t
    val empty : t
    val is_empty : t -> bool
    val mem : elt -> t -> bool
    val add : elt -> t -> t
    val singleton : elt -> t
    val remove : elt -> t -> t
    val union : t -> t -> t
    val inter : t -> t -> t
    val disjoint : t -> t -> bool
    val diff : t -> t -> t
    val compare : t -> t -> int
    val equal : t -> t -> bool
    val subset : t -> t -> bool
    val iter : (elt -> unit) -> t -> unit
    val map : (elt -> elt) -> t -> t
    val fold : (elt -> 'a -> 'a) -> t -> 'a -> 'a
    val for_all : (elt -> bool) -> t -> bool
    val exists : (elt -> bool) -> t -> bool
    val filter : (elt -> bool) -> t -> t
    val filter_map : (elt -> elt option) -> t -> t
    val partition : (elt -> bool) -> t -> t * t
    val cardinal : t -> int
    val elements : t -> elt list
    val min_elt : t -> elt
    val min_elt_opt : t -> elt option
    val max_elt : t -> elt
    val max_elt_opt : t -> elt option
    val choose : t -> elt
    val choose_opt : t -> elt option
    val split : elt -> t -> t * bool * t
    val find : elt -> t -> elt
    val find_opt : elt -> t -> elt option
    val find_first : (elt -> bool) -> t -> elt
    val find_first_opt : (elt -> bool) -> t -> elt option
    val find_last : (elt -> bool) -> t -> elt
    val find_last_opt : (elt -> bool) -> t -> elt option
    val of_list : elt list -> t
    val to_seq_from : elt -> t -> elt Seq.t
    val to_seq : t -> elt Seq.t
    val to_rev_seq : t -> elt Seq.t
    val add_seq : elt Seq.t -> t -> t
    val of_seq : elt Seq.t -> t
  end
  module Make (Ord : OrderedType) : sig
    include S with type elt = Ord.t
    (* OCaml 5 *)
    val to_list : t -> elt list
  end
end

module type Map = sig
  module type OrderedType = sig
    type t
    val compare : t -> t -> int
  end
  module type S = sig
    type key
    type !+'a t
    val empty : 'a t
    val is_empty : 'a t -> bool
    val mem : key -> 'a t -> bool
    val add : key -> 'a -> 'a t -> 'a t
    val update : key -> ('a option -> 'a option) -> 'a t -> 'a t
    val singleton : key -> 'a -> 'a t
    val remove : key -> 'a t -> 'a t
    val merge : (key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t
    val union : (key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t
    val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int
    val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool
    val iter : (key -> 'a -> unit) -> 'a t -> unit
    val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
    val for_all : (key -> 'a -> bool) -> 'a t -> bool
    val exists : (key -> 'a -> bool) -> 'a t -> bool
    val filter : (key -> 'a -> bool) -> 'a t -> 'a t
    val filter_map : (key -> 'a -> 'b option) -> 'a t -> 'b t
    val partition : (key -> 'a -> bool) -> 'a t -> 'a t * 'a t
    val cardinal : 'a t -> int
    val bindings : 'a t -> (key * 'a) list
    val min_binding : 'a t -> (key * 'a)
    val min_binding_opt : 'a t -> (key * 'a) option
    val max_binding : 'a t -> (key * 'a)
    val max_binding_opt : 'a t -> (key * 'a) option
    val choose : 'a t -> (key * 'a)
    val choose_opt : 'a t -> (key * 'a) option
    val split : key -> 'a t -> 'a t * 'a option * 'a t
    val find : key -> 'a t -> 'a
    val find_opt : key -> 'a t -> 'a option
    val find_first : (key -> bool) -> 'a t -> key * 'a
    val find_first_opt : (key -> bool) -> 'a t -> (key * 'a) option
    val find_last : (key -> bool) -> 'a t -> key * 'a
    val find_last_opt : (key -> bool) -> 'a t -> (key * 'a) option
    val map : ('a -> 'b) -> 'a t -> 'b t
    val mapi : (key -> 'a -> 'b) -> 'a t -> 'b t
    val to_seq : 'a t -> (key * 'a) Seq.t
    val to_rev_seq : 'a t -> (key * 'a) Seq.t
    val to_seq_from : key -> 'a t -> (key * 'a) Seq.t
    val add_seq : (key * 'a) Seq.t -> 'a t -> 'a t
    val of_seq : (key * 'a) Seq.t -> 'a t
  end
  module Make (Ord : OrderedType) : sig
    include S with type key = Ord.t
    (* OCaml 5 *)
    val to_list : 'a t -> (key * 'a) list
    val of_list : (key * 'a) list -> 'a t
    val add_to_list : key -> 'a -> 'a list t -> 'a list t
  end
end

module type Dynarray = sig
  (* OCaml 5 *)
  type 'a t
  val create : unit -> 'a t
  val make : int -> 'a -> 'a t
  val init : int -> (int -> 'a) -> 'a t
  val get : 'a t -> int -> 'a
  val set : 'a t -> int -> 'a -> unit
  val length : 'a t -> int
  val is_empty : 'a t -> bool
  val get_last : 'a t -> 'a
  val find_last : 'a t -> 'a option
  val copy : 'a t -> 'a t
  val add_last : 'a t -> 'a -> unit
  val append : 'a t -> 'a t -> unit
  val append_list : 'a t -> 'a list -> unit
  val append_array : 'a t -> 'a array -> unit
  val pop_last : 'a t -> 'a
  val pop_last_opt : 'a t -> 'a option
  val remove_last : 'a t -> unit
  val truncate : 'a t -> int -> unit
  val clear : 'a t -> unit
  val iter : ('a -> unit) -> 'a t -> unit
  val iteri : (int -> 'a -> unit) -> 'a t -> unit
  val map : ('a -> 'b) -> 'a t -> 'b t
  val mapi : (int -> 'a -> 'b) -> 'a t -> 'b t
  val fold_left : ('b -> 'a -> 'b) -> 'b -> 'a t -> 'b
  val fold_right : ('a -> 'b -> 'b) -> 'a t -> 'b -> 'b
  val exists : ('a -> bool) -> 'a t -> bool
  val for_all : ('a -> bool) -> 'a t -> bool
  val filter : ('a -> bool) -> 'a t -> 'a t
  val filter_map : ('a -> 'b option) -> 'a t -> 'b t
  val of_array : 'a array -> 'a t
  val to_array : 'a t -> 'a array
  val of_list : 'a list -> 'a t
  val to_list : 'a t -> 'a list
  val of_seq : 'a Seq.t -> 'a t
  val to_seq : 'a t -> 'a Seq.t
  val append_seq : 'a t -> 'a Seq.t -> unit
  val append_iter : 'a t -> (('a -> unit) -> 'b -> unit) -> 'b -> unit
  val blit : src:'a t -> src_pos:int -> dst:'a t -> dst_pos:int -> len:int -> unit
  val mem : 'a -> 'a t -> bool
  val memq : 'a -> 'a t -> bool
  val find_opt : ('a -> bool) -> 'a t -> 'a option
  val find_index : ('a -> bool) -> 'a t -> int option
  val find_map : ('a -> 'b option) -> 'a t -> 'b option
  val find_mapi : (int -> 'a -> 'b option) -> 'a t -> 'b option
  val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool
  val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int
  val to_seq_reentrant : 'a t -> 'a Seq.t
  val to_seq_rev : 'a t -> 'a Seq.t
  val to_seq_rev_reentrant : 'a t -> 'a Seq.t
  val capacity : 'a t -> int
  val ensure_capacity : 'a t -> int -> unit
  val ensure_extra_capacity : 'a t -> int -> unit
  val fit_capacity : 'a t -> unit
  val set_capacity : 'a t -> int -> unit
  val reset : 'a t -> unit
end

module type Stream = sig
  type !'a t
  exception Failure
  exception Error of string
  val from : (int -> 'a option) -> 'a t
  val of_list : 'a list -> 'a t
  val of_string : string -> char t
  val of_bytes : bytes -> char t
  val of_channel : in_channel -> char t
  val iter : ('a -> unit) -> 'a t -> unit
  val next : 'a t -> 'a
  val empty : 'a t -> unit
  val peek : 'a t -> 'a option
  val junk : 'a t -> unit
  val count : 'a t -> int
  val npeek : int -> 'a t -> 'a list
  val iapp : 'a t -> 'a t -> 'a t
  val icons : 'a -> 'a t -> 'a t
  val ising : 'a -> 'a t
  val lapp : (unit -> 'a t) -> 'a t -> 'a t
  val lcons : (unit -> 'a) -> 'a t -> 'a t
  val lsing : (unit -> 'a) -> 'a t
  val sempty : 'a t
  val slazy : (unit -> 'a t) -> 'a t
  val dump : ('a -> unit) -> 'a t -> unit
end

module type Lazy = sig
  type 'a t = 'a lazy_t
  exception Undefined
  val force : 'a t -> 'a
  val map : ('a -> 'b) -> 'a t -> 'b t
  val is_val : 'a t -> bool
  val from_val : 'a -> 'a t
  val map_val : ('a -> 'b) -> 'a t -> 'b t
  val from_fun : (unit -> 'a) -> 'a t
  val force_val : 'a t -> 'a
  val lazy_from_fun : (unit -> 'a) -> 'a t
  val lazy_from_val : 'a -> 'a t
  val lazy_is_val : 'a t -> bool
end

module type Fun = sig
  val id : 'a -> 'a
  val const : 'a -> (_ -> 'a)
  val flip : ('a -> 'b -> 'c) -> ('b -> 'a -> 'c)
  val negate : ('a -> bool) -> ('a -> bool)
  val protect : finally:(unit -> unit) -> (unit -> 'a) -> 'a
  exception Finally_raised of exn
  (* OCaml 5 *)
  val compose : ('b -> 'c) -> ('a -> 'b) -> 'a -> 'c
end

module type Unit = sig
  type t = unit = ()
  val equal : t -> t -> bool
  val compare : t -> t -> int
  val to_string : t -> string
end
