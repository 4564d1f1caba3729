(* The names that every program starts with, at the types they have in OCaml 4.13. *)

type 'a option = None | Some of 'a
type ('a, 'b) result = Ok of 'a | Error of 'b
type 'a ref = { mutable contents : 'a }
type in_channel
type out_channel
type formatter

exception Exit
exception Not_found
exception End_of_file
exception Division_by_zero
exception Stack_overflow
exception Out_of_memory
exception Failure of string
exception Invalid_argument of string
exception Sys_error of string
exception Match_failure of (string * int * int)
exception Assert_failure of (string * int * int)

(* Stdlib *)
val raise : exn -> 'a
val raise_notrace : exn -> 'a
val failwith : string -> 'a
val invalid_arg : string -> 'a
val exit : int -> 'a
val ( = ) : 'a -> 'a -> bool
val ( <> ) : 'a -> 'a -> bool
val ( < ) : 'a -> 'a -> bool
val ( > ) : 'a -> 'a -> bool
val ( <= ) : 'a -> 'a -> bool
val ( >= ) : 'a -> 'a -> bool
val ( == ) : 'a -> 'a -> bool
val ( != ) : 'a -> 'a -> bool
val compare : 'a -> 'a -> int
val min : 'a -> 'a -> 'a
val max : 'a -> 'a -> 'a
val not : bool -> bool
val ( && ) : bool -> bool -> bool
val ( & ) : bool -> bool -> bool
val ( || ) : bool -> bool -> bool
val ( or ) : bool -> bool -> bool
val ( |> ) : 'a -> ('a -> 'b) -> 'b
val ( @@ ) : ('a -> 'b) -> 'a -> 'b
val ( + ) : int -> int -> int
val ( - ) : int -> int -> int
val ( * ) : int -> int -> int
val ( / ) : int -> int -> int
val ( mod ) : int -> int -> int
val ( land ) : int -> int -> int
val ( lor ) : int -> int -> int
val ( lxor ) : int -> int -> int
val ( lsl ) : int -> int -> int
val ( lsr ) : int -> int -> int
val ( asr ) : int -> int -> int
val ( ~- ) : int -> int
val ( ~+ ) : int -> int
val succ : int -> int
val pred : int -> int
val abs : int -> int
val lnot : int -> int
val max_int : int
val min_int : int
val ( +. ) : float -> float -> float
val ( -. ) : float -> float -> float
val ( *. ) : float -> float -> float
val ( /. ) : float -> float -> float
val ( ** ) : float -> float -> float
val atan2 : float -> float -> float
val hypot : float -> float -> float
val mod_float : float -> float -> float
val copysign : float -> float -> float
val ( ~-. ) : float -> float
val ( ~+. ) : float -> float
val sqrt : float -> float
val exp : float -> float
val expm1 : float -> float
val log : float -> float
val log10 : float -> float
val log1p : float -> float
val cos : float -> float
val sin : float -> float
val tan : float -> float
val acos : float -> float
val asin : float -> float
val atan : float -> float
val cosh : float -> float
val sinh : float -> float
val tanh : float -> float
val ceil : float -> float
val floor : float -> float
val abs_float : float -> float
val modf : float -> float * float
val frexp : float -> float * int
val ldexp : float -> int -> float
val infinity : float
val neg_infinity : float
val nan : float
val max_float : float
val min_float : float
val epsilon_float : float
val float : int -> float
val float_of_int : int -> float
val truncate : float -> int
val int_of_float : float -> int
val ( ^ ) : string -> string -> string
val int_of_char : char -> int
val char_of_int : int -> char
val ignore : 'a -> unit
val string_of_bool : bool -> string
val bool_of_string : string -> bool
val bool_of_string_opt : string -> bool option
val string_of_int : int -> string
val int_of_string : string -> int
val int_of_string_opt : string -> int option
val string_of_float : float -> string
val float_of_string : string -> float
val float_of_string_opt : string -> float option
val fst : 'a * 'b -> 'a
val snd : 'a * 'b -> 'b
val ( @ ) : 'a list -> 'a list -> 'a list
val ref : 'a -> 'a ref
val ( ! ) : 'a ref -> 'a
val ( := ) : 'a ref -> 'a -> unit
val incr : int ref -> unit
val decr : int ref -> unit
val stdin : in_channel
val stdout : out_channel
val stderr : out_channel
val print_char : char -> unit
val prerr_char : char -> unit
val print_string : string -> unit
val print_endline : string -> unit
val prerr_string : string -> unit
val prerr_endline : string -> unit
val print_int : int -> unit
val prerr_int : int -> unit
val print_float : float -> unit
val prerr_float : float -> unit
val print_newline : unit -> unit
val prerr_newline : unit -> unit
val flush_all : unit -> unit
val read_line : unit -> string
val read_int : unit -> int
val read_int_opt : unit -> int option
val read_float : unit -> float
val open_in : string -> in_channel
val open_in_bin : string -> in_channel
val open_out : string -> out_channel
val open_out_bin : string -> out_channel
val input_line : in_channel -> string
val input_char : in_channel -> char
val close_in : in_channel -> unit
val output_string : out_channel -> string -> unit
val output_char : out_channel -> char -> unit
val output_byte : out_channel -> int -> unit
val flush : out_channel -> unit
val close_out : out_channel -> unit

(* List *)
val List.length : 'a list -> int
val List.compare_lengths : 'a list -> 'b list -> int
val List.cons : 'a -> 'a list -> 'a list
val List.hd : 'a list -> 'a
val List.tl : 'a list -> 'a list
val List.rev : 'a list -> 'a list
val List.nth : 'a list -> int -> 'a
val List.nth_opt : 'a list -> int -> 'a option
val List.init : int -> (int -> 'a) -> 'a list
val List.append : 'a list -> 'a list -> 'a list
val List.rev_append : 'a list -> 'a list -> 'a list
val List.concat : 'a list list -> 'a list
val List.flatten : 'a list list -> 'a list
val List.equal : ('a -> 'a -> bool) -> 'a list -> 'a list -> bool
val List.compare : ('a -> 'a -> int) -> 'a list -> 'a list -> int
val List.iter : ('a -> unit) -> 'a list -> unit
val List.iteri : (int -> 'a -> unit) -> 'a list -> unit
val List.map : ('a -> 'b) -> 'a list -> 'b list
val List.rev_map : ('a -> 'b) -> 'a list -> 'b list
val List.mapi : (int -> 'a -> 'b) -> 'a list -> 'b list
val List.filter_map : ('a -> 'b option) -> 'a list -> 'b list
val List.concat_map : ('a -> 'b list) -> 'a list -> 'b list
val List.fold_left_map : ('a -> 'b -> 'a * 'c) -> 'a -> 'b list -> 'a * 'c list
val List.fold_left : ('a -> 'b -> 'a) -> 'a -> 'b list -> 'a
val List.fold_right : ('a -> 'b -> 'b) -> 'a list -> 'b -> 'b
val List.iter2 : ('a -> 'b -> unit) -> 'a list -> 'b list -> unit
val List.map2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
val List.rev_map2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
val List.fold_left2 : ('a -> 'b -> 'c -> 'a) -> 'a -> 'b list -> 'c list -> 'a
val List.fold_right2 : ('a -> 'b -> 'c -> 'c) -> 'a list -> 'b list -> 'c -> 'c
val List.for_all : ('a -> bool) -> 'a list -> bool
val List.exists : ('a -> bool) -> 'a list -> bool
val List.for_all2 : ('a -> 'b -> bool) -> 'a list -> 'b list -> bool
val List.exists2 : ('a -> 'b -> bool) -> 'a list -> 'b list -> bool
val List.mem : 'a -> 'a list -> bool
val List.memq : 'a -> 'a list -> bool
val List.find : ('a -> bool) -> 'a list -> 'a
val List.find_opt : ('a -> bool) -> 'a list -> 'a option
val List.find_map : ('a -> 'b option) -> 'a list -> 'b option
val List.filter : ('a -> bool) -> 'a list -> 'a list
val List.find_all : ('a -> bool) -> 'a list -> 'a list
val List.filteri : (int -> 'a -> bool) -> 'a list -> 'a list
val List.partition : ('a -> bool) -> 'a list -> 'a list * 'a list
val List.assoc : 'a -> ('a * 'b) list -> 'b
val List.assq : 'a -> ('a * 'b) list -> 'b
val List.assoc_opt : 'a -> ('a * 'b) list -> 'b option
val List.mem_assoc : 'a -> ('a * 'b) list -> bool
val List.mem_assq : 'a -> ('a * 'b) list -> bool
val List.remove_assoc : 'a -> ('a * 'b) list -> ('a * 'b) list
val List.split : ('a * 'b) list -> 'a list * 'b list
val List.combine : 'a list -> 'b list -> ('a * 'b) list
val List.sort : ('a -> 'a -> int) -> 'a list -> 'a list
val List.stable_sort : ('a -> 'a -> int) -> 'a list -> 'a list
val List.fast_sort : ('a -> 'a -> int) -> 'a list -> 'a list
val List.sort_uniq : ('a -> 'a -> int) -> 'a list -> 'a list
val List.merge : ('a -> 'a -> int) -> 'a list -> 'a list -> 'a list

(* String *)
val String.length : string -> int
val String.get : string -> int -> char
val String.make : int -> char -> string
val String.init : int -> (int -> char) -> string
val String.empty : string
val String.sub : string -> int -> int -> string
val String.concat : string -> string list -> string
val String.cat : string -> string -> string
val String.equal : string -> string -> bool
val String.compare : string -> string -> int
val String.contains : string -> char -> bool
val String.split_on_char : char -> string -> string list
val String.map : (char -> char) -> string -> string
val String.mapi : (int -> char -> char) -> string -> string
val String.iter : (char -> unit) -> string -> unit
val String.iteri : (int -> char -> unit) -> string -> unit
val String.fold_left : ('a -> char -> 'a) -> 'a -> string -> 'a
val String.fold_right : (char -> 'a -> 'a) -> string -> 'a -> 'a
val String.for_all : (char -> bool) -> string -> bool
val String.exists : (char -> bool) -> string -> bool
val String.index : string -> char -> int
val String.rindex : string -> char -> int
val String.index_opt : string -> char -> int option
val String.rindex_opt : string -> char -> int option
val String.index_from : string -> int -> char -> int
val String.trim : string -> string
val String.escaped : string -> string
val String.copy : string -> string
val String.uppercase : string -> string
val String.lowercase : string -> string
val String.capitalize : string -> string
val String.uppercase_ascii : string -> string
val String.lowercase_ascii : string -> string
val String.capitalize_ascii : string -> string
val String.uncapitalize_ascii : string -> string

(* Char *)
val Char.code : char -> int
val Char.chr : int -> char
val Char.escaped : char -> string
val Char.lowercase : char -> char
val Char.uppercase : char -> char
val Char.lowercase_ascii : char -> char
val Char.uppercase_ascii : char -> char
val Char.compare : char -> char -> int
val Char.equal : char -> char -> bool

(* Array *)
val Array.length : 'a array -> int
val Array.get : 'a array -> int -> 'a
val Array.set : 'a array -> int -> 'a -> unit
val Array.make : int -> 'a -> 'a array
val Array.init : int -> (int -> 'a) -> 'a array
val Array.make_matrix : int -> int -> 'a -> 'a array array
val Array.append : 'a array -> 'a array -> 'a array
val Array.concat : 'a array list -> 'a array
val Array.sub : 'a array -> int -> int -> 'a array
val Array.copy : 'a array -> 'a array
val Array.fill : 'a array -> int -> int -> 'a -> unit
val Array.blit : 'a array -> int -> 'a array -> int -> int -> unit
val Array.to_list : 'a array -> 'a list
val Array.of_list : 'a list -> 'a array
val Array.iter : ('a -> unit) -> 'a array -> unit
val Array.iteri : (int -> 'a -> unit) -> 'a array -> unit
val Array.map : ('a -> 'b) -> 'a array -> 'b array
val Array.mapi : (int -> 'a -> 'b) -> 'a array -> 'b array
val Array.map2 : ('a -> 'b -> 'c) -> 'a array -> 'b array -> 'c array
val Array.fold_left : ('a -> 'b -> 'a) -> 'a -> 'b array -> 'a
val Array.fold_right : ('a -> 'b -> 'b) -> 'a array -> 'b -> 'b
val Array.for_all : ('a -> bool) -> 'a array -> bool
val Array.exists : ('a -> bool) -> 'a array -> bool
val Array.mem : 'a -> 'a array -> bool
val Array.sort : ('a -> 'a -> int) -> 'a array -> unit

(* Option *)
val Option.none : 'a option
val Option.some : 'a -> 'a option
val Option.get : 'a option -> 'a
val Option.bind : 'a option -> ('a -> 'b option) -> 'b option
val Option.join : 'a option option -> 'a option
val Option.map : ('a -> 'b) -> 'a option -> 'b option
val Option.iter : ('a -> unit) -> 'a option -> unit
val Option.is_none : 'a option -> bool
val Option.is_some : 'a option -> bool
val Option.to_list : 'a option -> 'a list

(* Result *)
val Result.ok : 'a -> ('a, 'e) result
val Result.error : 'e -> ('a, 'e) result
val Result.get_ok : ('a, 'e) result -> 'a
val Result.get_error : ('a, 'e) result -> 'e
val Result.bind : ('a, 'e) result -> ('a -> ('b, 'e) result) -> ('b, 'e) result
val Result.join : (('a, 'e) result, 'e) result -> ('a, 'e) result
val Result.map : ('a -> 'b) -> ('a, 'e) result -> ('b, 'e) result
val Result.map_error : ('e -> 'f) -> ('a, 'e) result -> ('a, 'f) result
val Result.iter : ('a -> unit) -> ('a, 'e) result -> unit
val Result.is_ok : ('a, 'e) result -> bool
val Result.is_error : ('a, 'e) result -> bool
val Result.to_option : ('a, 'e) result -> 'a option

(* Printf *)
val Printf.printf : ('a, out_channel, unit) format -> 'a
val Printf.eprintf : ('a, out_channel, unit) format -> 'a
val Printf.fprintf : out_channel -> ('a, out_channel, unit) format -> 'a
val Printf.sprintf : ('a, unit, string) format -> 'a

(* Format *)
val Format.printf : ('a, formatter, unit) format -> 'a
val Format.eprintf : ('a, formatter, unit) format -> 'a
val Format.fprintf : formatter -> ('a, formatter, unit) format -> 'a
val Format.sprintf : ('a, unit, string) format -> 'a

(* Printexc *)
val Printexc.to_string : exn -> string

(* Random *)
val Random.init : int -> unit
val Random.self_init : unit -> unit
val Random.int : int -> int
val Random.float : float -> float
val Random.bool : unit -> bool

(* Fun *)
val Fun.id : 'a -> 'a
val Fun.const : 'a -> 'b -> 'a
val Fun.flip : ('a -> 'b -> 'c) -> 'b -> 'a -> 'c

(* Sys *)
val Sys.command : string -> int
val Sys.time : unit -> float
