(* Text: the names and types of these modules in OCaml 4.13. *)

module type Char = sig
  val code : char -> int
  val chr : int -> char
  val escaped : char -> string
  val lowercase : char -> char
  val uppercase : char -> char
  val lowercase_ascii : char -> char
  val uppercase_ascii : char -> char
  type t = char
  val compare : t -> t -> int
  val equal : t -> t -> bool
  val unsafe_chr : int -> char
  (* OCaml 5 *)
  val hash : t -> int
  val seeded_hash : int -> t -> int
end

module type Uchar = sig
  type t
  val min : t
  val max : t
  val bom : t
  val rep : t
  val succ : t -> t
  val pred : t -> t
  val is_valid : int -> bool
  val of_int : int -> t
  val unsafe_of_int : int -> t
  val to_int : t -> int
  val is_char : t -> bool
  val of_char : char -> t
  val to_char : t -> char
  val unsafe_to_char : t -> char
  val equal : t -> t -> bool
  val compare : t -> t -> int
  val hash : t -> int
  (* OCaml 5 *)
  val seeded_hash : int -> t -> int
  type utf_decode
  val utf_decode_is_valid : utf_decode -> bool
  val utf_decode_uchar : utf_decode -> t
  val utf_decode_length : utf_decode -> int
  val utf_decode : int -> t -> utf_decode
  val utf_decode_invalid : int -> utf_decode
  val utf_8_byte_length : t -> int
  val utf_16_byte_length : t -> int
end

module type String = sig
  type t = string
  val make : int -> char -> string
  val init : int -> (int -> char) -> string
  val empty : string
  val of_bytes : bytes -> string
  val to_bytes : string -> bytes
  val length : string -> int
  val get : string -> int -> char
  val concat : string -> string list -> string
  val cat : string -> string -> string
  val equal : t -> t -> bool
  val compare : t -> t -> int
  val starts_with : prefix :string -> string -> bool
  val ends_with : suffix :string -> string -> bool
  val contains_from : string -> int -> char -> bool
  val rcontains_from : string -> int -> char -> bool
  val contains : string -> char -> bool
  val sub : string -> int -> int -> string
  val split_on_char : char -> string -> string list
  val map : (char -> char) -> string -> string
  val mapi : (int -> char -> char) -> string -> string
  val fold_left : ('a -> char -> 'a) -> 'a -> string -> 'a
  val fold_right : (char -> 'a -> 'a) -> string -> 'a -> 'a
  val for_all : (char -> bool) -> string -> bool
  val exists : (char -> bool) -> string -> bool
  val trim : string -> string
  val escaped : string -> string
  val uppercase_ascii : string -> string
  val lowercase_ascii : string -> string
  val capitalize_ascii : string -> string
  val uncapitalize_ascii : string -> string
  val iter : (char -> unit) -> string -> unit
  val iteri : (int -> char -> unit) -> string -> unit
  val index_from : string -> int -> char -> int
  val index_from_opt : string -> int -> char -> int option
  val rindex_from : string -> int -> char -> int
  val rindex_from_opt : string -> int -> char -> int option
  val index : string -> char -> int
  val index_opt : string -> char -> int option
  val rindex : string -> char -> int
  val rindex_opt : string -> char -> int option
  val to_seq : t -> char Seq.t
  val to_seqi : t -> (int * char) Seq.t
  val of_seq : char Seq.t -> t
  val create : int -> bytes
  val set : bytes -> int -> char -> unit
  val blit : string -> int -> bytes -> int -> int -> unit
  val copy : string -> string
  val fill : bytes -> int -> int -> char -> unit
  val uppercase : string -> string
  val lowercase : string -> string
  val capitalize : string -> string
  val uncapitalize : string -> string
  val get_uint8 : string -> int -> int
  val get_int8 : string -> int -> int
  val get_uint16_ne : string -> int -> int
  val get_uint16_be : string -> int -> int
  val get_uint16_le : string -> int -> int
  val get_int16_ne : string -> int -> int
  val get_int16_be : string -> int -> int
  val get_int16_le : string -> int -> int
  val get_int32_ne : string -> int -> int32
  val get_int32_be : string -> int -> int32
  val get_int32_le : string -> int -> int32
  val get_int64_ne : string -> int -> int64
  val get_int64_be : string -> int -> int64
  val get_int64_le : string -> int -> int64
  val unsafe_get : string -> int -> char
  val unsafe_set : bytes -> int -> char -> unit
  val unsafe_blit : string -> int -> bytes -> int -> int -> unit
  val unsafe_fill : bytes -> int -> int -> char -> unit
  (* OCaml 5 *)
  val hash : t -> int
  val seeded_hash : int -> t -> int
  val is_valid_utf_8 : t -> bool
  val get_utf_8_uchar : t -> int -> Uchar.utf_decode
  val get_utf_16be_uchar : t -> int -> Uchar.utf_decode
  val is_valid_utf_16be : t -> bool
  val get_utf_16le_uchar : t -> int -> Uchar.utf_decode
  val is_valid_utf_16le : t -> bool
end

module type Bytes = sig
  val length : bytes -> int
  val get : bytes -> int -> char
  val set : bytes -> int -> char -> unit
  val create : int -> bytes
  val make : int -> char -> bytes
  val init : int -> (int -> char) -> bytes
  val empty : bytes
  val copy : bytes -> bytes
  val of_string : string -> bytes
  val to_string : bytes -> string
  val sub : bytes -> int -> int -> bytes
  val sub_string : bytes -> int -> int -> string
  val extend : bytes -> int -> int -> bytes
  val fill : bytes -> int -> int -> char -> unit
  val blit : bytes -> int -> bytes -> int -> int -> unit
  val blit_string : string -> int -> bytes -> int -> int -> unit
  val concat : bytes -> bytes list -> bytes
  val cat : bytes -> bytes -> bytes
  val iter : (char -> unit) -> bytes -> unit
  val iteri : (int -> char -> unit) -> bytes -> unit
  val map : (char -> char) -> bytes -> bytes
  val mapi : (int -> char -> char) -> bytes -> bytes
  val fold_left : ('a -> char -> 'a) -> 'a -> bytes -> 'a
  val fold_right : (char -> 'a -> 'a) -> bytes -> 'a -> 'a
  val for_all : (char -> bool) -> bytes -> bool
  val exists : (char -> bool) -> bytes -> bool
  val trim : bytes -> bytes
  val escaped : bytes -> bytes
  val index : bytes -> char -> int
  val index_opt : bytes -> char -> int option
  val rindex : bytes -> char -> int
  val rindex_opt : bytes -> char -> int option
  val index_from : bytes -> int -> char -> int
  val index_from_opt : bytes -> int -> char -> int option
  val rindex_from : bytes -> int -> char -> int
  val rindex_from_opt : bytes -> int -> char -> int option
  val contains : bytes -> char -> bool
  val contains_from : bytes -> int -> char -> bool
  val rcontains_from : bytes -> int -> char -> bool
  val uppercase : bytes -> bytes
  val lowercase : bytes -> bytes
  val capitalize : bytes -> bytes
  val uncapitalize : bytes -> bytes
  val uppercase_ascii : bytes -> bytes
  val lowercase_ascii : bytes -> bytes
  val capitalize_ascii : bytes -> bytes
  val uncapitalize_ascii : bytes -> bytes
  type t = bytes
  val compare : t -> t -> int
  val equal : t -> t -> bool
  val starts_with : prefix :bytes -> bytes -> bool
  val ends_with : suffix :bytes -> bytes -> bool
  val unsafe_to_string : bytes -> string
  val unsafe_of_string : string -> bytes
  val split_on_char : char -> bytes -> bytes list
  val to_seq : t -> char Seq.t
  val to_seqi : t -> (int * char) Seq.t
  val of_seq : char Seq.t -> t
  val get_uint8 : bytes -> int -> int
  val get_int8 : bytes -> int -> int
  val get_uint16_ne : bytes -> int -> int
  val get_uint16_be : bytes -> int -> int
  val get_uint16_le : bytes -> int -> int
  val get_int16_ne : bytes -> int -> int
  val get_int16_be : bytes -> int -> int
  val get_int16_le : bytes -> int -> int
  val get_int32_ne : bytes -> int -> int32
  val get_int32_be : bytes -> int -> int32
  val get_int32_le : bytes -> int -> int32
  val get_int64_ne : bytes -> int -> int64
  val get_int64_be : bytes -> int -> int64
  val get_int64_le : bytes -> int -> int64
  val set_uint8 : bytes -> int -> int -> unit
  val set_int8 : bytes -> int -> int -> unit
  val set_uint16_ne : bytes -> int -> int -> unit
  val set_uint16_be : bytes -> int -> int -> unit
  val set_uint16_le : bytes -> int -> int -> unit
  val set_int16_ne : bytes -> int -> int -> unit
  val set_int16_be : bytes -> int -> int -> unit
  val set_int16_le : bytes -> int -> int -> unit
  val set_int32_ne : bytes -> int -> int32 -> unit
  val set_int32_be : bytes -> int -> int32 -> unit
  val set_int32_le : bytes -> int -> int32 -> unit
  val set_int64_ne : bytes -> int -> int64 -> unit
  val set_int64_be : bytes -> int -> int64 -> unit
  val set_int64_le : bytes -> int -> int64 -> unit
  val unsafe_get : bytes -> int -> char
  val unsafe_set : bytes -> int -> char -> unit
  val unsafe_blit : bytes -> int -> bytes -> int -> int -> unit
  val unsafe_blit_string : string -> int -> bytes -> int -> int -> unit
  val unsafe_fill : bytes -> int -> int -> char -> unit
  (* OCaml 5 *)
  val get_utf_8_uchar : t -> int -> Uchar.utf_decode
  val set_utf_8_uchar : t -> int -> Uchar.t -> int
  val is_valid_utf_8 : t -> bool
  val get_utf_16be_uchar : t -> int -> Uchar.utf_decode
  val set_utf_16be_uchar : t -> int -> Uchar.t -> int
  val is_valid_utf_16be : t -> bool
  val get_utf_16le_uchar : t -> int -> Uchar.utf_decode
  val set_utf_16le_uchar : t -> int -> Uchar.t -> int
  val is_valid_utf_16le : t -> bool
  val unsafe_escape : _
end

module type Buffer = sig
  type t
  val create : int -> t
  val contents : t -> string
  val to_bytes : t -> bytes
  val sub : t -> int -> int -> string
  val blit : t -> int -> bytes -> int -> int -> unit
  val nth : t -> int -> char
  val length : t -> int
  val clear : t -> unit
  val reset : t -> unit
  val output_buffer : out_channel -> t -> unit
  val truncate : t -> int -> unit
  val add_char : t -> char -> unit
  val add_utf_8_uchar : t -> Uchar.t -> unit
  val add_utf_16le_uchar : t -> Uchar.t -> unit
  val add_utf_16be_uchar : t -> Uchar.t -> unit
  val add_string : t -> string -> unit
  val add_bytes : t -> bytes -> unit
  val add_substring : t -> string -> int -> int -> unit
  val add_subbytes : t -> bytes -> int -> int -> unit
  val add_substitute : t -> (string -> string) -> string -> unit
  val add_buffer : t -> t -> unit
  val add_channel : t -> in_channel -> int -> unit
  val to_seq : t -> char Seq.t
  val to_seqi : t -> (int * char) Seq.t
  val add_seq : t -> char Seq.t -> unit
  val of_seq : char Seq.t -> t
  val add_uint8 : t -> int -> unit
  val add_int8 : t -> int -> unit
  val add_uint16_ne : t -> int -> unit
  val add_uint16_be : t -> int -> unit
  val add_uint16_le : t -> int -> unit
  val add_int16_ne : t -> int -> unit
  val add_int16_be : t -> int -> unit
  val add_int16_le : t -> int -> unit
  val add_int32_ne : t -> int32 -> unit
  val add_int32_be : t -> int32 -> unit
  val add_int32_le : t -> int32 -> unit
  val add_int64_ne : t -> int64 -> unit
  val add_int64_be : t -> int64 -> unit
  val add_int64_le : t -> int64 -> unit
end

module type Printf = sig
  val fprintf : out_channel -> ('a, out_channel, unit) format -> 'a
  val printf : ('a, out_channel, unit) format -> 'a
  val eprintf : ('a, out_channel, unit) format -> 'a
  val sprintf : ('a, unit, string) format -> 'a
  val bprintf : Buffer.t -> ('a, Buffer.t, unit) format -> 'a
  val ifprintf : 'b -> ('a, 'b, 'c, unit) format4 -> 'a
  val ibprintf : Buffer.t -> ('a, Buffer.t, unit) format -> 'a
  val kfprintf : (out_channel -> 'd) -> out_channel -> ('a, out_channel, unit, 'd) format4 -> 'a
  val ikfprintf : ('b -> 'd) -> 'b -> ('a, 'b, 'c, 'd) format4 -> 'a
  val ksprintf : (string -> 'd) -> ('a, unit, string, 'd) format4 -> 'a
  val kbprintf : (Buffer.t -> 'd) -> Buffer.t -> ('a, Buffer.t, unit, 'd) format4 -> 'a
  val ikbprintf : (Buffer.t -> 'd) -> Buffer.t -> ('a, Buffer.t, unit, 'd) format4 -> 'a
  val kprintf : (string -> 'b) -> ('a, unit, string, 'b) format4 -> 'a
end

module type Format = sig
  type formatter
  val pp_open_box : formatter -> int -> unit
  val open_box : int -> unit
  val pp_close_box : formatter -> unit -> unit
  val close_box : unit -> unit
  val pp_open_hbox : formatter -> unit -> unit
  val open_hbox : unit -> unit
  val pp_open_vbox : formatter -> int -> unit
  val open_vbox : int -> unit
  val pp_open_hvbox : formatter -> int -> unit
  val open_hvbox : int -> unit
  val pp_open_hovbox : formatter -> int -> unit
  val open_hovbox : int -> unit
  val pp_print_string : formatter -> string -> unit
  val print_string : string -> unit
  val pp_print_bytes : formatter -> bytes -> unit
  val print_bytes : bytes -> unit
  val pp_print_as : formatter -> int -> string -> unit
  val print_as : int -> string -> unit
  val pp_print_int : formatter -> int -> unit
  val print_int : int -> unit
  val pp_print_float : formatter -> float -> unit
  val print_float : float -> unit
  val pp_print_char : formatter -> char -> unit
  val print_char : char -> unit
  val pp_print_bool : formatter -> bool -> unit
  val print_bool : bool -> unit
  val pp_print_space : formatter -> unit -> unit
  val print_space : unit -> unit
  val pp_print_cut : formatter -> unit -> unit
  val print_cut : unit -> unit
  val pp_print_break : formatter -> int -> int -> unit
  val print_break : int -> int -> unit
  val pp_print_custom_break : formatter -> fits:(string * int * string) -> breaks:(string * int * string) -> unit
  val pp_force_newline : formatter -> unit -> unit
  val force_newline : unit -> unit
  val pp_print_if_newline : formatter -> unit -> unit
  val print_if_newline : unit -> unit
  val pp_print_flush : formatter -> unit -> unit
  val print_flush : unit -> unit
  val pp_print_newline : formatter -> unit -> unit
  val print_newline : unit -> unit
  val pp_set_margin : formatter -> int -> unit
  val set_margin : int -> unit
  val pp_get_margin : formatter -> unit -> int
  val get_margin : unit -> int
  val pp_set_max_indent : formatter -> int -> unit
  val set_max_indent : int -> unit
  val pp_get_max_indent : formatter -> unit -> int
  val get_max_indent : unit -> int
  type geometry = { max_indent:int; margin: int}
  val check_geometry : geometry -> bool
  val pp_set_geometry : formatter -> max_indent:int -> margin:int -> unit
  val set_geometry : max_indent:int -> margin:int -> unit
  val pp_safe_set_geometry : formatter -> max_indent:int -> margin:int -> unit
  val safe_set_geometry : max_indent:int -> margin:int -> unit
  val pp_update_geometry : formatter -> (geometry -> geometry) -> unit
  val update_geometry : (geometry -> geometry) -> unit
  val pp_get_geometry : formatter -> unit -> geometry
  val get_geometry : unit -> geometry
  val pp_set_max_boxes : formatter -> int -> unit
  val set_max_boxes : int -> unit
  val pp_get_max_boxes : formatter -> unit -> int
  val get_max_boxes : unit -> int
  val pp_over_max_boxes : formatter -> unit -> bool
  val over_max_boxes : unit -> bool
  val pp_open_tbox : formatter -> unit -> unit
  val open_tbox : unit -> unit
  val pp_close_tbox : formatter -> unit -> unit
  val close_tbox : unit -> unit
  val pp_set_tab : formatter -> unit -> unit
  val set_tab : unit -> unit
  val pp_print_tab : formatter -> unit -> unit
  val print_tab : unit -> unit
  val pp_print_tbreak : formatter -> int -> int -> unit
  val print_tbreak : int -> int -> unit
  val pp_set_ellipsis_text : formatter -> string -> unit
  val set_ellipsis_text : string -> unit
  val pp_get_ellipsis_text : formatter -> unit -> string
  val get_ellipsis_text : unit -> string
  type stag = ..
  type tag = string
  type stag += String_tag of tag
  val pp_open_stag : formatter -> stag -> unit
  val open_stag : stag -> unit
  val pp_close_stag : formatter -> unit -> unit
  val close_stag : unit -> unit
  val pp_set_tags : formatter -> bool -> unit
  val set_tags : bool -> unit
  val pp_set_print_tags : formatter -> bool -> unit
  val set_print_tags : bool -> unit
  val pp_set_mark_tags : formatter -> bool -> unit
  val set_mark_tags : bool -> unit
  val pp_get_print_tags : formatter -> unit -> bool
  val get_print_tags : unit -> bool
  val pp_get_mark_tags : formatter -> unit -> bool
  val get_mark_tags : unit -> bool
  val pp_set_formatter_out_channel : formatter -> Stdlib.out_channel -> unit
  val set_formatter_out_channel : Stdlib.out_channel -> unit
  val pp_set_formatter_output_functions : formatter -> (string -> int -> int -> unit) -> (unit -> unit) -> unit
  val set_formatter_output_functions : (string -> int -> int -> unit) -> (unit -> unit) -> unit
  val pp_get_formatter_output_functions : formatter -> unit -> (string -> int -> int -> unit) * (unit -> unit)
  val get_formatter_output_functions : unit -> (string -> int -> int -> unit) * (unit -> unit)
  type formatter_out_functions = { out_string : string -> int -> int -> unit; out_flush : unit -> unit; out_newline : unit -> unit; out_spaces : int -> unit; out_indent : int -> unit; }
  val pp_set_formatter_out_functions : formatter -> formatter_out_functions -> unit
  val set_formatter_out_functions : formatter_out_functions -> unit
  val pp_get_formatter_out_functions : formatter -> unit -> formatter_out_functions
  val get_formatter_out_functions : unit -> formatter_out_functions
  type formatter_stag_functions = { mark_open_stag : stag -> string; mark_close_stag : stag -> string; print_open_stag : stag -> unit; print_close_stag : stag -> unit; }
  val pp_set_formatter_stag_functions : formatter -> formatter_stag_functions -> unit
  val set_formatter_stag_functions : formatter_stag_functions -> unit
  val pp_get_formatter_stag_functions : formatter -> unit -> formatter_stag_functions
  val get_formatter_stag_functions : unit -> formatter_stag_functions
  val formatter_of_out_channel : out_channel -> formatter
  val std_formatter : formatter
  val err_formatter : formatter
  val formatter_of_buffer : Buffer.t -> formatter
  val stdbuf : Buffer.t
  val str_formatter : formatter
  val flush_str_formatter : unit -> string
  val make_formatter : (string -> int -> int -> unit) -> (unit -> unit) -> formatter
  val formatter_of_out_functions : formatter_out_functions -> formatter
  type symbolic_output_item = Output_flush | Output_newline | Output_string of string | Output_spaces of int | Output_indent of int
  type symbolic_output_buffer
  val make_symbolic_output_buffer : unit -> symbolic_output_buffer
  val clear_symbolic_output_buffer : symbolic_output_buffer -> unit
  val get_symbolic_output_buffer : symbolic_output_buffer -> symbolic_output_item list
  val flush_symbolic_output_buffer : symbolic_output_buffer -> symbolic_output_item list
  val add_symbolic_output_item : symbolic_output_buffer -> symbolic_output_item -> unit
  val formatter_of_symbolic_output_buffer : symbolic_output_buffer -> formatter
  val pp_print_list : ?pp_sep:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> (formatter -> 'a list -> unit)
  val pp_print_seq : ?pp_sep:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> (formatter -> 'a Seq.t -> unit)
  val pp_print_text : formatter -> string -> unit
  val pp_print_option : ?none:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> (formatter -> 'a option -> unit)
  val pp_print_result : ok:(formatter -> 'a -> unit) -> error:(formatter -> 'e -> unit) -> formatter -> ('a, 'e) result -> unit
  val pp_print_either : left:(formatter -> 'a -> unit) -> right:(formatter -> 'b -> unit) -> formatter -> ('a, 'b) Either.t -> unit
  val fprintf : formatter -> ('a, formatter, unit) format -> 'a
  val printf : ('a, formatter, unit) format -> 'a
  val eprintf : ('a, formatter, unit) format -> 'a
  val sprintf : ('a, unit, string) format -> 'a
  val asprintf : ('a, formatter, unit, string) format4 -> 'a
  val dprintf : ('a, formatter, unit, formatter -> unit) format4 -> 'a
  val ifprintf : formatter -> ('a, formatter, unit) format -> 'a
  val kfprintf : (formatter -> 'a) -> formatter -> ('b, formatter, unit, 'a) format4 -> 'b
  val kdprintf : ((formatter -> unit) -> 'a) -> ('b, formatter, unit, 'a) format4 -> 'b
  val ikfprintf : (formatter -> 'a) -> formatter -> ('b, formatter, unit, 'a) format4 -> 'b
  val ksprintf : (string -> 'a) -> ('b, unit, string, 'a) format4 -> 'b
  val kasprintf : (string -> 'a) -> ('b, formatter, unit, 'a) format4 -> 'b
  val bprintf : Buffer.t -> ('a, formatter, unit) format -> 'a
  val kprintf : (string -> 'a) -> ('b, unit, string, 'a) format4 -> 'b
  val set_all_formatter_output_functions : out:(string -> int -> int -> unit) -> flush:(unit -> unit) -> newline:(unit -> unit) -> spaces:(int -> unit) -> unit
  val get_all_formatter_output_functions : unit -> (string -> int -> int -> unit) * (unit -> unit) * (unit -> unit) * (int -> unit)
  val pp_set_all_formatter_output_functions : formatter -> out:(string -> int -> int -> unit) -> flush:(unit -> unit) -> newline:(unit -> unit) -> spaces:(int -> unit) -> unit
  val pp_get_all_formatter_output_functions : formatter -> unit -> (string -> int -> int -> unit) * (unit -> unit) * (unit -> unit) * (int -> unit)
  val pp_open_tag : formatter -> tag -> unit
  val open_tag : tag -> unit
  val pp_close_tag : formatter -> unit -> unit
  val close_tag : unit -> unit
  type formatter_tag_functions = { mark_open_tag : tag -> string; mark_close_tag : tag -> string; print_open_tag : tag -> unit; print_close_tag : tag -> unit; }
  val pp_set_formatter_tag_functions : formatter -> formatter_tag_functions -> unit
  val set_formatter_tag_functions : formatter_tag_functions -> unit
  val pp_get_formatter_tag_functions : formatter -> unit -> formatter_tag_functions
  val get_formatter_tag_functions : unit -> formatter_tag_functions
  (* OCaml 5 *)
  val pp_print_substring : pos:int -> len:int -> formatter -> string -> unit
  val print_substring : pos:int -> len:int -> string -> unit
  val pp_print_substring_as : _
  val print_substring_as : _
  val pp_print_nothing : formatter -> unit -> unit
  val pp_infinity : int
  val get_std_formatter : unit -> formatter
  val get_err_formatter : unit -> formatter
  val get_stdbuf : unit -> Buffer.t
  val get_str_formatter : unit -> formatter
  val synchronized_formatter_of_out_channel : _
  val make_synchronized_formatter : _
  val pp_print_iter : ?pp_sep:(formatter -> unit -> unit) -> (('a -> unit) -> 'b -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'b -> unit
  val pp_print_array : ?pp_sep:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'a array -> unit
end

module type Scanf = sig
  module Scanning : sig
    type in_channel
    type scanbuf = in_channel
    val stdin : in_channel
    type file_name = string
    val open_in : file_name -> in_channel
    val open_in_bin : file_name -> in_channel
    val close_in : in_channel -> unit
    val from_file : file_name -> in_channel
    val from_file_bin : string -> in_channel
    val from_string : string -> in_channel
    val from_function : (unit -> char) -> in_channel
    val from_channel : Stdlib.in_channel -> in_channel
    val end_of_input : in_channel -> bool
    val beginning_of_input : in_channel -> bool
    val name_of_input : in_channel -> string
    val stdib : in_channel
  end
  type ('a, 'b, 'c, 'd) scanner = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c
  exception Scan_failure of string
  val bscanf : Scanning.in_channel -> ('a, 'b, 'c, 'd) scanner
  val sscanf : string -> ('a, 'b, 'c, 'd) scanner
  val scanf : ('a, 'b, 'c, 'd) scanner
  val kscanf : Scanning.in_channel -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner
  val ksscanf : string -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner
  val bscanf_format : Scanning.in_channel -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> (('a, 'b, 'c, 'd, 'e, 'f) format6 -> 'g) -> 'g
  val sscanf_format : string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> (('a, 'b, 'c, 'd, 'e, 'f) format6 -> 'g) -> 'g
  val format_from_string : string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6
  val unescaped : string -> string
  val fscanf : Stdlib.in_channel -> ('a, 'b, 'c, 'd) scanner
  val kfscanf : Stdlib.in_channel -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner
  (* OCaml 5 *)
  type ('a, 'b, 'c, 'd) scanner_opt = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd option, 'd) format6 -> 'c
  val bscanf_opt : Scanning.in_channel -> ('a, 'b, 'c, 'd) scanner_opt
  val sscanf_opt : string -> ('a, 'b, 'c, 'd) scanner_opt
  val scanf_opt : ('a, 'b, 'c, 'd) scanner_opt
end

module type Lexing = sig
  type position = { pos_fname : string; pos_lnum : int; pos_bol : int; pos_cnum : int; }
  val dummy_pos : position
  type lexbuf = { refill_buff : lexbuf -> unit; mutable lex_buffer : bytes; mutable lex_buffer_len : int; mutable lex_abs_pos : int; mutable lex_start_pos : int; mutable lex_curr_pos : int; mutable lex_last_pos : int; mutable lex_last_action : int; mutable lex_eof_reached : bool; mutable lex_mem : int array; mutable lex_start_p : position; mutable lex_curr_p : position; }
  val from_channel : ?with_positions:bool -> in_channel -> lexbuf
  val from_string : ?with_positions:bool -> string -> lexbuf
  val from_function : ?with_positions:bool -> (bytes -> int -> int) -> lexbuf
  val set_position : lexbuf -> position -> unit
  val set_filename : lexbuf -> string -> unit
  val with_positions : lexbuf -> bool
  val lexeme : lexbuf -> string
  val lexeme_char : lexbuf -> int -> char
  val lexeme_start : lexbuf -> int
  val lexeme_end : lexbuf -> int
  val lexeme_start_p : lexbuf -> position
  val lexeme_end_p : lexbuf -> position
  val new_line : lexbuf -> unit
  val flush_input : lexbuf -> unit
  val sub_lexeme : lexbuf -> int -> int -> string
  val sub_lexeme_opt : lexbuf -> int -> int -> string option
  val sub_lexeme_char : lexbuf -> int -> char
  val sub_lexeme_char_opt : lexbuf -> int -> char option
  type lex_tables = { lex_base : string; lex_backtrk : string; lex_default : string; lex_trans : string; lex_check : string; lex_base_code : string; lex_backtrk_code : string; lex_default_code : string; lex_trans_code : string; lex_check_code : string; lex_code: string;}
  val engine : lex_tables -> int -> lexbuf -> int
  val new_engine : lex_tables -> int -> lexbuf -> int
end

module type Parsing = sig
  val symbol_start : unit -> int
  val symbol_end : unit -> int
  val rhs_start : int -> int
  val rhs_end : int -> int
  val symbol_start_pos : unit -> Lexing.position
  val symbol_end_pos : unit -> Lexing.position
  val rhs_start_pos : int -> Lexing.position
  val rhs_end_pos : int -> Lexing.position
  val clear_parser : unit -> unit
  exception Parse_error
  val set_trace : bool -> bool
  type parser_env
  type parse_tables = { actions : (parser_env -> Obj.t) array; transl_const : int array; transl_block : int array; lhs : string; len : string; defred : string; dgoto : string; sindex : string; rindex : string; gindex : string; tablesize : int; table : string; check : string; error_function : string -> unit; names_const : string; names_block : string }
  exception YYexit of Obj.t
  val yyparse : parse_tables -> int -> (Lexing.lexbuf -> 'a) -> Lexing.lexbuf -> 'b
  val peek_val : parser_env -> int -> 'a
  val is_current_lookahead : 'a -> bool
  val parse_error : string -> unit
end

module type Genlex = sig
  type token = Kwd of string | Ident of string | Int of int | Float of float | String of string | Char of char
  val make_lexer : string list -> char Stream.t -> token Stream.t
end

module type Digest = sig
  type t = string
  val compare : t -> t -> int
  val equal : t -> t -> bool
  val string : string -> t
  val bytes : bytes -> t
  val substring : string -> int -> int -> t
  val subbytes : bytes -> int -> int -> t
  val channel : in_channel -> int -> t
  val file : string -> t
  val output : out_channel -> t -> unit
  val input : in_channel -> t
  val to_hex : t -> string
  val from_hex : string -> t
  (* OCaml 5 *)
  val of_hex : string -> t
  module type S = sig
    type t = string
    val hash_length : int
    val compare : t -> t -> int
    val equal : t -> t -> bool
    val string : string -> t
    val bytes : bytes -> t
    val substring : string -> int -> int -> t
    val subbytes : bytes -> int -> int -> t
    val channel : in_channel -> int -> t
    val file : string -> t
    val output : out_channel -> t -> unit
    val input : in_channel -> t
    val to_hex : t -> string
    val of_hex : string -> t
  end
  module MD5 : S
  module BLAKE128 : S
  module BLAKE256 : S
  module BLAKE512 : S
end
