(* Files and the running program: the names and types of these modules in OCaml 4.13. *)

module type Sys = sig
  val argv : string array
  val executable_name : string
  val file_exists : string -> bool
  val is_directory : string -> bool
  val remove : string -> unit
  val rename : string -> string -> unit
  val getenv : string -> string
  val getenv_opt : string -> string option
  val command : string -> int
  val time : unit -> (float )
  val chdir : string -> unit
  val mkdir : string -> int -> unit
  val rmdir : string -> unit
  val getcwd : unit -> string
  val readdir : string -> string array
  val interactive : bool ref
  val os_type : string
  type backend_type = Native | Bytecode | Other of string
  val backend_type : backend_type
  val unix : bool
  val win32 : bool
  val cygwin : bool
  val word_size : int
  val int_size : int
  val big_endian : bool
  val max_string_length : int
  val max_array_length : int
  val max_floatarray_length : int
  val runtime_variant : unit -> string
  val runtime_parameters : unit -> string
  type signal_behavior = Signal_default | Signal_ignore | Signal_handle of (int -> unit)
  val signal : int -> signal_behavior -> signal_behavior
  val set_signal : int -> signal_behavior -> unit
  val sigabrt : int
  val sigalrm : int
  val sigfpe : int
  val sighup : int
  val sigill : int
  val sigint : int
  val sigkill : int
  val sigpipe : int
  val sigquit : int
  val sigsegv : int
  val sigterm : int
  val sigusr1 : int
  val sigusr2 : int
  val sigchld : int
  val sigcont : int
  val sigstop : int
  val sigtstp : int
  val sigttin : int
  val sigttou : int
  val sigvtalrm : int
  val sigprof : int
  val sigbus : int
  val sigpoll : int
  val sigsys : int
  val sigtrap : int
  val sigurg : int
  val sigxcpu : int
  val sigxfsz : int
  exception Break
  val catch_break : bool -> unit
  val ocaml_version : string
  val enable_runtime_warnings : bool -> unit
  val runtime_warnings_enabled : unit -> bool
  val opaque_identity : 'a -> 'a
  module Immediate64 : sig
    module type Non_immediate = sig
      type t
    end
    module type Immediate = sig
      type t [@@immediate]
    end
    module Make(Immediate : Immediate)(Non_immediate : Non_immediate) : sig
      type t
      type 'a repr = Immediate : Immediate.t repr | Non_immediate : Non_immediate.t repr
      val repr : t repr
    end
  end
  (* OCaml 5 *)
  val is_regular_file : string -> bool
  val poll_actions : unit -> unit
  val development_version : bool
  val ocaml_release : _
  type extra_prefix = Plus | Tilde
  type extra_info = extra_prefix * string
  type ocaml_release_info = { major : int; minor : int; patchlevel : int; extra : extra_info option }
end

module type Filename = sig
  val current_dir_name : string
  val parent_dir_name : string
  val dir_sep : string
  val concat : string -> string -> string
  val is_relative : string -> bool
  val is_implicit : string -> bool
  val check_suffix : string -> string -> bool
  val chop_suffix : string -> string -> string
  val chop_suffix_opt : suffix:string -> string -> string option
  val extension : string -> string
  val remove_extension : string -> string
  val chop_extension : string -> string
  val basename : string -> string
  val dirname : string -> string
  val null : string
  val temp_file : ?temp_dir: string -> string -> string -> string
  val open_temp_file : ?mode: open_flag list -> ?perms: int -> ?temp_dir: string -> string -> string -> string * out_channel
  val get_temp_dir_name : unit -> string
  val set_temp_dir_name : string -> unit
  val temp_dir_name : string
  val quote : string -> string
  val quote_command : string -> ?stdin:string -> ?stdout:string -> ?stderr:string -> string list -> string
  (* OCaml 5 *)
  val temp_dir : ?temp_dir:string -> ?perms:int -> string -> string -> string
end

module type Arg = sig
  type spec = Unit of (unit -> unit) | Bool of (bool -> unit) | Set of bool ref | Clear of bool ref | String of (string -> unit) | Set_string of string ref | Int of (int -> unit) | Set_int of int ref | Float of (float -> unit) | Set_float of float ref | Tuple of spec list | Symbol of string list * (string -> unit) | Rest of (string -> unit) | Rest_all of (string list -> unit) | Expand of (string -> string array)
  type key = string
  type doc = string
  type usage_msg = string
  type anon_fun = (string -> unit)
  val parse : (key * spec * doc) list -> anon_fun -> usage_msg -> unit
  val parse_dynamic : (key * spec * doc) list ref -> anon_fun -> usage_msg -> unit
  val parse_argv : ?current: int ref -> string array -> (key * spec * doc) list -> anon_fun -> usage_msg -> unit
  val parse_argv_dynamic : ?current:int ref -> string array -> (key * spec * doc) list ref -> anon_fun -> string -> unit
  val parse_and_expand_argv_dynamic : int ref -> string array ref -> (key * spec * doc) list ref -> anon_fun -> string -> unit
  val parse_expand : (key * spec * doc) list -> anon_fun -> usage_msg -> unit
  exception Help of string
  exception Bad of string
  val usage : (key * spec * doc) list -> usage_msg -> unit
  val usage_string : (key * spec * doc) list -> usage_msg -> string
  val align : ?limit: int -> (key * spec * doc) list -> (key * spec * doc) list
  val current : int ref
  val read_arg : string -> string array
  val read_arg0 : string -> string array
  val write_arg : string -> string array -> unit
  val write_arg0 : string -> string array -> unit
end

module type In_channel = sig
  (* OCaml 5 *)
  type t = in_channel
  val stdin : t
  val open_bin : string -> t
  val open_text : string -> t
  val with_open_bin : string -> (t -> 'a) -> 'a
  val with_open_text : string -> (t -> 'a) -> 'a
  val close : t -> unit
  val close_noerr : t -> unit
  val input_char : t -> char option
  val input_byte : t -> int option
  val input_line : t -> string option
  val really_input_string : t -> int -> string option
  val input_all : t -> string
  val input_lines : t -> string list
  val input : t -> bytes -> int -> int -> int
  val fold_lines : ('a -> string -> 'a) -> 'a -> t -> 'a
  val seek : t -> int64 -> unit
  val pos : t -> int64
  val length : t -> int64
  val isatty : t -> bool
  val open_gen : open_flag list -> int -> string -> t
  val with_open_gen : open_flag list -> int -> string -> (t -> 'a) -> 'a
  val set_binary_mode : t -> bool -> unit
  val is_binary_mode : t -> bool
  val really_input : t -> bytes -> int -> int -> unit option
  val input_bigarray : _
  val really_input_bigarray : _
  type open_flag = Stdlib.open_flag = Open_rdonly | Open_wronly | Open_append | Open_creat | Open_trunc | Open_excl | Open_binary | Open_text | Open_nonblock
end

module type Out_channel = sig
  (* OCaml 5 *)
  type t = out_channel
  val stdout : t
  val stderr : t
  val open_bin : string -> t
  val open_text : string -> t
  val with_open_bin : string -> (t -> 'a) -> 'a
  val with_open_text : string -> (t -> 'a) -> 'a
  val close : t -> unit
  val close_noerr : t -> unit
  val output_char : t -> char -> unit
  val output_byte : t -> int -> unit
  val output_string : t -> string -> unit
  val output_bytes : t -> bytes -> unit
  val output : t -> bytes -> int -> int -> unit
  val flush : t -> unit
  val flush_all : unit -> unit
  val seek : t -> int64 -> unit
  val pos : t -> int64
  val length : t -> int64
  val isatty : t -> bool
  val open_gen : open_flag list -> int -> string -> t
  val with_open_gen : open_flag list -> int -> string -> (t -> 'a) -> 'a
  val set_binary_mode : t -> bool -> unit
  val is_binary_mode : t -> bool
  val output_substring : t -> string -> int -> int -> unit
  val set_buffered : t -> bool -> unit
  val is_buffered : t -> bool
  val output_bigarray : _
  type open_flag = Stdlib.open_flag = Open_rdonly | Open_wronly | Open_append | Open_creat | Open_trunc | Open_excl | Open_binary | Open_text | Open_nonblock
end

module type Printexc = sig
  type t = exn = ..
  val to_string : exn -> string
  val to_string_default : exn -> string
  val print : ('a -> 'b) -> 'a -> 'b
  val catch : ('a -> 'b) -> 'a -> 'b
  val print_backtrace : out_channel -> unit
  val get_backtrace : unit -> string
  val record_backtrace : bool -> unit
  val backtrace_status : unit -> bool
  val register_printer : (exn -> string option) -> unit
  val use_printers : exn -> string option
  type raw_backtrace
  type raw_backtrace_entry = private int
  val raw_backtrace_entries : raw_backtrace -> raw_backtrace_entry array
  val get_raw_backtrace : unit -> raw_backtrace
  val print_raw_backtrace : out_channel -> raw_backtrace -> unit
  val raw_backtrace_to_string : raw_backtrace -> string
  val raise_with_backtrace : exn -> raw_backtrace -> 'a
  val get_callstack : int -> raw_backtrace
  val default_uncaught_exception_handler : exn -> raw_backtrace -> unit
  val set_uncaught_exception_handler : (exn -> raw_backtrace -> unit) -> unit
  type backtrace_slot
  val backtrace_slots : raw_backtrace -> backtrace_slot array option
  val backtrace_slots_of_raw_entry : raw_backtrace_entry -> backtrace_slot array option
  type location = { filename : string; line_number : int; start_char : int; end_char : int; }
  module Slot : sig
    type t = backtrace_slot
    val is_raise : t -> bool
    val is_inline : t -> bool
    val location : t -> location option
    val name : t -> string option
    val format : int -> t -> string option
  end
  type raw_backtrace_slot
  val raw_backtrace_length : raw_backtrace -> int
  val get_raw_backtrace_slot : raw_backtrace -> int -> raw_backtrace_slot
  val convert_raw_backtrace_slot : raw_backtrace_slot -> backtrace_slot
  val get_raw_backtrace_next_slot : raw_backtrace_slot -> raw_backtrace_slot option
  val exn_slot_id : exn -> int
  val exn_slot_name : exn -> string
  (* OCaml 5 *)
  val string_of_extension_constructor : _
end

module type Marshal = sig
  type extern_flags = No_sharing | Closures | Compat_32
  val to_channel : out_channel -> 'a -> extern_flags list -> unit
  val to_bytes : 'a -> extern_flags list -> bytes
  val to_string : 'a -> extern_flags list -> string
  val to_buffer : bytes -> int -> int -> 'a -> extern_flags list -> int
  val from_channel : in_channel -> 'a
  val from_bytes : bytes -> int -> 'a
  val from_string : string -> int -> 'a
  val header_size : int
  val data_size : bytes -> int -> int
  val total_size : bytes -> int -> int
end

module type Obj = sig
  type t
  type raw_data = nativeint
  val repr : 'a -> t
  val obj : t -> 'a
  val magic : 'a -> 'b
  val is_block : t -> bool
  val is_int : t -> bool
  val tag : t -> int
  val size : t -> int
  val reachable_words : t -> int
  val field : t -> int -> t
  val set_field : t -> int -> t -> unit
  val set_tag : t -> int -> unit
  val double_field : t -> int -> float
  val set_double_field : t -> int -> float -> unit
  val raw_field : t -> int -> raw_data
  val set_raw_field : t -> int -> raw_data -> unit
  val new_block : int -> int -> t
  val dup : t -> t
  val truncate : t -> int -> unit
  val add_offset : t -> Int32.t -> t
  val with_tag : int -> t -> t
  val first_non_constant_constructor_tag : int
  val last_non_constant_constructor_tag : int
  val lazy_tag : int
  val closure_tag : int
  val object_tag : int
  val infix_tag : int
  val forward_tag : int
  val no_scan_tag : int
  val abstract_tag : int
  val string_tag : int
  val double_tag : int
  val double_array_tag : int
  val custom_tag : int
  val final_tag : int
  val int_tag : int
  val out_of_heap_tag : int
  val unaligned_tag : int
  module Closure : sig
    type info = { arity: int; start_env: int; }
    val info : t -> info
  end
  module Extension_constructor : sig
    type t = extension_constructor
    val of_val : 'a -> t
    val name : t -> string
    val id : t -> int
  end
  val extension_constructor : 'a -> extension_constructor
  val extension_name : extension_constructor -> string
  val extension_id : extension_constructor -> int
  val marshal : t -> bytes
  val unmarshal : bytes -> int -> t * int
  module Ephemeron: sig
    type obj_t = t
    type t
    val create : int -> t
    val length : t -> int
    val get_key : t -> int -> obj_t option
    val get_key_copy : t -> int -> obj_t option
    val set_key : t -> int -> obj_t -> unit
    val unset_key : t -> int -> unit
    val check_key : t -> int -> bool
    val blit_key : t -> int -> t -> int -> int -> unit
    val get_data : t -> obj_t option
    val get_data_copy : t -> obj_t option
    val set_data : t -> obj_t -> unit
    val unset_data : t -> unit
    val check_data : t -> bool
    val blit_data : t -> t -> unit
    val max_ephe_length : int
  end
  (* OCaml 5 *)
  val forcing_tag : int
  val cont_tag : int
end

module type Gc = sig
  type stat = { minor_words : float; promoted_words : float; major_words : float; minor_collections : int; major_collections : int; heap_words : int; heap_chunks : int; live_words : int; live_blocks : int; free_words : int; free_blocks : int; largest_free : int; fragments : int; compactions : int; top_heap_words : int; stack_size: int; forced_major_collections: int; }
  type control = { mutable minor_heap_size : int; mutable major_heap_increment : int; mutable space_overhead : int; mutable verbose : int; mutable max_overhead : int; mutable stack_limit : int; mutable allocation_policy : int; window_size : int; custom_major_ratio : int; custom_minor_ratio : int; custom_minor_max_size : int; }
  val stat : unit -> stat
  val quick_stat : unit -> stat
  val counters : unit -> float * float * float
  val minor_words : unit -> (float )
  val get : unit -> control
  val set : control -> unit
  val minor : unit -> unit
  val major_slice : int -> int
  val major : unit -> unit
  val full_major : unit -> unit
  val compact : unit -> unit
  val print_stat : out_channel -> unit
  val allocated_bytes : unit -> float
  val get_minor_free : unit -> int
  val get_bucket : int -> int
  val get_credit : unit -> int
  val huge_fallback_count : unit -> int
  val finalise : ('a -> unit) -> 'a -> unit
  val finalise_last : (unit -> unit) -> 'a -> unit
  val finalise_release : unit -> unit
  type alarm
  val create_alarm : (unit -> unit) -> alarm
  val delete_alarm : alarm -> unit
  val eventlog_pause : unit -> unit
  val eventlog_resume : unit -> unit
  module Memprof : sig
    type allocation_source = Normal | Marshal | Custom
    type allocation = private { n_samples : int; size : int; source : allocation_source; callstack : Printexc.raw_backtrace }
    type ('minor, 'major) tracker = { alloc_minor: allocation -> 'minor option; alloc_major: allocation -> 'major option; promote: 'minor -> 'major option; dealloc_minor: 'minor -> unit; dealloc_major: 'major -> unit; }
    val null_tracker : ('minor, 'major) tracker
    val start : sampling_rate:float -> ?callstack_size:int -> ('minor, 'major) tracker -> unit
    val stop : unit -> unit
    (* OCaml 5 *)
    val discard : _
  end
end

module type Weak = sig
  type !'a t
  val create : int -> 'a t
  val length : 'a t -> int
  val set : 'a t -> int -> 'a option -> unit
  val get : 'a t -> int -> 'a option
  val get_copy : 'a t -> int -> 'a option
  val check : 'a t -> int -> bool
  val fill : 'a t -> int -> int -> 'a option -> unit
  val blit : 'a t -> int -> 'a t -> int -> int -> unit
  module type S = sig
    type data
    type t
    val create : int -> t
    val clear : t -> unit
    val merge : t -> data -> data
    val add : t -> data -> unit
    val remove : t -> data -> unit
    val find : t -> data -> data
    val find_opt : t -> data -> data option
    val find_all : t -> data -> data list
    val mem : t -> data -> bool
    val iter : (data -> unit) -> t -> unit
    val fold : (data -> 'a -> 'a) -> t -> 'a -> 'a
    val count : t -> int
    val stats : t -> int * int * int * int * int * int
  end
  module Make (H : Hashtbl.HashedType) : S with type data = H.t
end

module type Ephemeron = sig
  module type S = sig
    include Hashtbl.S
    val clean : 'a t -> unit
    val stats_alive : 'a t -> Hashtbl.statistics
  end
  module type SeededS = sig
    include Hashtbl.SeededS
    val clean : 'a t -> unit
    val stats_alive : 'a t -> Hashtbl.statistics
  end
  module K1 : sig
    type ('k,'d) t
    val create : unit -> ('k,'d) t
    val get_key : ('k,'d) t -> 'k option
    val get_key_copy : ('k,'d) t -> 'k option
    val set_key : ('k,'d) t -> 'k -> unit
    val unset_key : ('k,'d) t -> unit
    val check_key : ('k,'d) t -> bool
    val blit_key : ('k,_) t -> ('k,_) t -> unit
    val get_data : ('k,'d) t -> 'd option
    val get_data_copy : ('k,'d) t -> 'd option
    val set_data : ('k,'d) t -> 'd -> unit
    val unset_data : ('k,'d) t -> unit
    val check_data : ('k,'d) t -> bool
    val blit_data : (_,'d) t -> (_,'d) t -> unit
    module Make (H:Hashtbl.HashedType) : S with type key = H.t
    module MakeSeeded (H:Hashtbl.SeededHashedType) : SeededS with type key = H.t
    (* OCaml 5 *)
    val make : 'k -> 'd -> ('k, 'd) t
    val query : ('k, 'd) t -> 'k -> 'd option
    module Bucket : sig
      type ('k, 'd) t
      val make : unit -> ('k, 'd) t
      val add : ('k, 'd) t -> 'k -> 'd -> unit
      val remove : ('k, 'd) t -> 'k -> unit
      val find : ('k, 'd) t -> 'k -> 'd option
      val length : ('k, 'd) t -> int
      val clear : ('k, 'd) t -> unit
    end
  end
  module K2 : sig
    type ('k1,'k2,'d) t
    val create : unit -> ('k1,'k2,'d) t
    val get_key1 : ('k1,'k2,'d) t -> 'k1 option
    val get_key1_copy : ('k1,'k2,'d) t -> 'k1 option
    val set_key1 : ('k1,'k2,'d) t -> 'k1 -> unit
    val unset_key1 : ('k1,'k2,'d) t -> unit
    val check_key1 : ('k1,'k2,'d) t -> bool
    val get_key2 : ('k1,'k2,'d) t -> 'k2 option
    val get_key2_copy : ('k1,'k2,'d) t -> 'k2 option
    val set_key2 : ('k1,'k2,'d) t -> 'k2 -> unit
    val unset_key2 : ('k1,'k2,'d) t -> unit
    val check_key2 : ('k1,'k2,'d) t -> bool
    val blit_key1 : ('k1,_,_) t -> ('k1,_,_) t -> unit
    val blit_key2 : (_,'k2,_) t -> (_,'k2,_) t -> unit
    val blit_key12 : ('k1,'k2,_) t -> ('k1,'k2,_) t -> unit
    val get_data : ('k1,'k2,'d) t -> 'd option
    val get_data_copy : ('k1,'k2,'d) t -> 'd option
    val set_data : ('k1,'k2,'d) t -> 'd -> unit
    val unset_data : ('k1,'k2,'d) t -> unit
    val check_data : ('k1,'k2,'d) t -> bool
    val blit_data : ('k1,'k2,'d) t -> ('k1,'k2,'d) t -> unit
    module Make (H1:Hashtbl.HashedType) (H2:Hashtbl.HashedType) : S with type key = H1.t * H2.t
    module MakeSeeded (H1:Hashtbl.SeededHashedType) (H2:Hashtbl.SeededHashedType) : SeededS with type key = H1.t * H2.t
    (* OCaml 5 *)
    val make : 'k1 -> 'k2 -> 'd -> ('k1, 'k2, 'd) t
    val query : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> 'd option
    module Bucket : sig
      type ('k1, 'k2, 'd) t
      val make : unit -> ('k1, 'k2, 'd) t
      val add : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> 'd -> unit
      val remove : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> unit
      val find : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> 'd option
      val length : ('k1, 'k2, 'd) t -> int
      val clear : ('k1, 'k2, 'd) t -> unit
    end
  end
  module Kn : sig
    type ('k,'d) t
    val create : int -> ('k,'d) t
    val get_key : ('k,'d) t -> int -> 'k option
    val get_key_copy : ('k,'d) t -> int -> 'k option
    val set_key : ('k,'d) t -> int -> 'k -> unit
    val unset_key : ('k,'d) t -> int -> unit
    val check_key : ('k,'d) t -> int -> bool
    val blit_key : ('k,_) t -> int -> ('k,_) t -> int -> int -> unit
    val get_data : ('k,'d) t -> 'd option
    val get_data_copy : ('k,'d) t -> 'd option
    val set_data : ('k,'d) t -> 'd -> unit
    val unset_data : ('k,'d) t -> unit
    val check_data : ('k,'d) t -> bool
    val blit_data : ('k,'d) t -> ('k,'d) t -> unit
    module Make (H:Hashtbl.HashedType) : S with type key = H.t array
    module MakeSeeded (H:Hashtbl.SeededHashedType) : SeededS with type key = H.t array
    (* OCaml 5 *)
    val make : 'k array -> 'd -> ('k, 'd) t
    val query : ('k, 'd) t -> 'k array -> 'd option
    module Bucket : sig
      type ('k, 'd) t
      val make : unit -> ('k, 'd) t
      val add : ('k, 'd) t -> 'k array -> 'd -> unit
      val remove : ('k, 'd) t -> 'k array -> unit
      val find : ('k, 'd) t -> 'k array -> 'd option
      val length : ('k, 'd) t -> int
      val clear : ('k, 'd) t -> unit
    end
  end
  module GenHashTable: sig
    type equal = ETrue | EFalse | EDead
    module MakeSeeded(H: sig
      type t
      type 'a container
      val hash : int -> t -> int
      val equal : 'a container -> t -> equal
      val create : t -> 'a -> 'a container
      val get_key : 'a container -> t option
      val get_data : 'a container -> 'a option
      val set_key_data : 'a container -> t -> 'a -> unit
      val check_key : 'a container -> bool
    end) : SeededS with type key = H.t
  end
end

module type Atomic = sig
  type !'a t
  val make : 'a -> 'a t
  val get : 'a t -> 'a
  val set : 'a t -> 'a -> unit
  val exchange : 'a t -> 'a -> 'a
  val compare_and_set : 'a t -> 'a -> 'a -> bool
  val fetch_and_add : int t -> int -> int
  val incr : int t -> unit
  val decr : int t -> unit
  (* OCaml 5 *)
  val make_contended : 'a -> 'a t
end

module type Callback = sig
  val register : string -> 'a -> unit
  val register_exception : string -> exn -> unit
end

module type LargeFile = sig
  val seek_out : out_channel -> int64 -> unit
  val pos_out : out_channel -> int64
  val out_channel_length : out_channel -> int64
  val seek_in : in_channel -> int64 -> unit
  val pos_in : in_channel -> int64
  val in_channel_length : in_channel -> int64
end

module type Mutex = sig
  (* OCaml 5 *)
  type t
  val create : unit -> t
  val lock : t -> unit
  val try_lock : t -> bool
  val unlock : t -> unit
  val protect : t -> (unit -> 'a) -> 'a
end

module type Condition = sig
  (* OCaml 5 *)
  type t
  val create : unit -> t
  val wait : t -> Mutex.t -> unit
  val signal : t -> unit
  val broadcast : t -> unit
end

module type Semaphore = sig
  (* OCaml 5 *)
  module Counting : sig
    type t
    val make : int -> t
    val release : t -> unit
    val acquire : t -> unit
    val try_acquire : t -> bool
    val get_value : t -> int
  end
  module Binary : sig
    type t
    val make : bool -> t
    val release : t -> unit
    val acquire : t -> unit
    val try_acquire : t -> bool
  end
end

module type Domain = sig
  (* OCaml 5 *)
  type !'a t
  type id = private int
  val spawn : (unit -> 'a) -> 'a t
  val join : 'a t -> 'a
  val get_id : 'a t -> id
  val self : unit -> id
  val before_first_spawn : (unit -> unit) -> unit
  val at_exit : (unit -> unit) -> unit
  val cpu_relax : unit -> unit
  val is_main_domain : unit -> bool
  val recommended_domain_count : unit -> int
  val self_index : unit -> int
  module DLS : sig
    type 'a key
    val new_key : ?split_from_parent:('a -> 'a) -> (unit -> 'a) -> 'a key
    val get : 'a key -> 'a
    val set : 'a key -> 'a -> unit
  end
end
