(* The everyday part of the Standard ML Basis. 'num is int or real, and 'ord is one of those, char or string. *)

datatype 'a option = NONE | SOME of 'a
datatype 'a ref = ref of 'a
datatype order = LESS | EQUAL | GREATER
exception Bind and Chr and Div and Domain and Empty and Match and Option
  and Overflow and Size and Span and Subscript and Fail of string

(* These three are keywords. They have types here so that the rule for an application serves them. *)
val raise : exn -> 'a
val andalso : bool * bool -> bool
val orelse : bool * bool -> bool

val = : ''a * ''a -> bool
val <> : ''a * ''a -> bool
val < : 'ord * 'ord -> bool
val > : 'ord * 'ord -> bool
val <= : 'ord * 'ord -> bool
val >= : 'ord * 'ord -> bool
val + : 'num * 'num -> 'num
val - : 'num * 'num -> 'num
val * : 'num * 'num -> 'num
val ~ : 'num -> 'num
val abs : 'num -> 'num
val / : real * real -> real
val div : int * int -> int
val mod : int * int -> int
val real : int -> real
val floor : real -> int
val ceil : real -> int
val round : real -> int
val trunc : real -> int
val not : bool -> bool
val o : ('a -> 'b) * ('c -> 'a) -> 'c -> 'b
val ! : 'a ref -> 'a
val := : 'a ref * 'a -> unit
val before : 'a * unit -> 'a
val ignore : 'a -> unit
val print : string -> unit
val exnName : exn -> string
val exnMessage : exn -> string
val ord : char -> int
val chr : int -> char
val size : string -> int
val str : char -> string
val concat : string list -> string
val implode : char list -> string
val explode : string -> char list
val substring : string * int * int -> string
val ^ : string * string -> string
val getOpt : 'a option * 'a -> 'a
val isSome : 'a option -> bool
val valOf : 'a option -> 'a
val null : 'a list -> bool
val length : 'a list -> int
val hd : 'a list -> 'a
val tl : 'a list -> 'a list
val rev : 'a list -> 'a list
val @ : 'a list * 'a list -> 'a list
val app : ('a -> unit) -> 'a list -> unit
val map : ('a -> 'b) -> 'a list -> 'b list
val foldl : ('a * 'b -> 'b) -> 'b -> 'a list -> 'b
val foldr : ('a * 'b -> 'b) -> 'b -> 'a list -> 'b

val List.null : 'a list -> bool
val List.length : 'a list -> int
val List.hd : 'a list -> 'a
val List.tl : 'a list -> 'a list
val List.rev : 'a list -> 'a list
val List.@ : 'a list * 'a list -> 'a list
val List.app : ('a -> unit) -> 'a list -> unit
val List.map : ('a -> 'b) -> 'a list -> 'b list
val List.foldl : ('a * 'b -> 'b) -> 'b -> 'a list -> 'b
val List.foldr : ('a * 'b -> 'b) -> 'b -> 'a list -> 'b
val List.last : 'a list -> 'a
val List.nth : 'a list * int -> 'a
val List.take : 'a list * int -> 'a list
val List.drop : 'a list * int -> 'a list
val List.concat : 'a list list -> 'a list
val List.revAppend : 'a list * 'a list -> 'a list
val List.mapPartial : ('a -> 'b option) -> 'a list -> 'b list
val List.find : ('a -> bool) -> 'a list -> 'a option
val List.filter : ('a -> bool) -> 'a list -> 'a list
val List.partition : ('a -> bool) -> 'a list -> 'a list * 'a list
val List.exists : ('a -> bool) -> 'a list -> bool
val List.all : ('a -> bool) -> 'a list -> bool
val List.tabulate : int * (int -> 'a) -> 'a list

val ListPair.zip : 'a list * 'b list -> ('a * 'b) list
val ListPair.unzip : ('a * 'b) list -> 'a list * 'b list
val ListPair.map : ('a * 'b -> 'c) -> 'a list * 'b list -> 'c list
val ListPair.all : ('a * 'b -> bool) -> 'a list * 'b list -> bool
val ListPair.exists : ('a * 'b -> bool) -> 'a list * 'b list -> bool

val Option.getOpt : 'a option * 'a -> 'a
val Option.isSome : 'a option -> bool
val Option.valOf : 'a option -> 'a
val Option.map : ('a -> 'b) -> 'a option -> 'b option
val Option.mapPartial : ('a -> 'b option) -> 'a option -> 'b option
val Option.filter : ('a -> bool) -> 'a -> 'a option
val Option.join : 'a option option -> 'a option

val String.size : string -> int
val String.str : char -> string
val String.concat : string list -> string
val String.implode : char list -> string
val String.explode : string -> char list
val String.substring : string * int * int -> string
val String.^ : string * string -> string
val String.sub : string * int -> char
val String.extract : string * int * int option -> string
val String.concatWith : string -> string list -> string
val String.map : (char -> char) -> string -> string
val String.translate : (char -> string) -> string -> string
val String.tokens : (char -> bool) -> string -> string list
val String.fields : (char -> bool) -> string -> string list
val String.isPrefix : string -> string -> bool
val String.isSuffix : string -> string -> bool
val String.isSubstring : string -> string -> bool
val String.compare : string * string -> order
val String.< : string * string -> bool
val String.> : string * string -> bool
val String.<= : string * string -> bool
val String.>= : string * string -> bool

val Char.ord : char -> int
val Char.chr : int -> char
val Char.succ : char -> char
val Char.pred : char -> char
val Char.toLower : char -> char
val Char.toUpper : char -> char
val Char.isAlpha : char -> bool
val Char.isAlphaNum : char -> bool
val Char.isDigit : char -> bool
val Char.isLower : char -> bool
val Char.isUpper : char -> bool
val Char.isSpace : char -> bool
val Char.isPunct : char -> bool
val Char.contains : string -> char -> bool
val Char.compare : char * char -> order
val Char.toString : char -> string

val Int.toString : int -> string
val Int.fromString : string -> int option
val Int.abs : int -> int
val Int.sign : int -> int
val Int.min : int * int -> int
val Int.max : int * int -> int
val Int.quot : int * int -> int
val Int.rem : int * int -> int
val Int.+ : int * int -> int
val Int.- : int * int -> int
val Int.* : int * int -> int
val Int.< : int * int -> bool
val Int.> : int * int -> bool
val Int.<= : int * int -> bool
val Int.>= : int * int -> bool
val Int.compare : int * int -> order

val Real.toString : real -> string
val Real.fromString : string -> real option
val Real.fromInt : int -> real
val Real.floor : real -> int
val Real.ceil : real -> int
val Real.round : real -> int
val Real.trunc : real -> int
val Real.abs : real -> real
val Real.min : real * real -> real
val Real.max : real * real -> real
val Real.+ : real * real -> real
val Real.- : real * real -> real
val Real.* : real * real -> real
val Real.== : real * real -> bool
val Real.!= : real * real -> bool
val Real.< : real * real -> bool
val Real.> : real * real -> bool
val Real.<= : real * real -> bool
val Real.>= : real * real -> bool
val Real.compare : real * real -> order

val Math.pi : real
val Math.e : real
val Math.sqrt : real -> real
val Math.sin : real -> real
val Math.cos : real -> real
val Math.tan : real -> real
val Math.exp : real -> real
val Math.ln : real -> real
val Math.log10 : real -> real
val Math.pow : real * real -> real

val Bool.not : bool -> bool
val Bool.toString : bool -> string

val Array.array : int * 'a -> 'a array
val Array.fromList : 'a list -> 'a array
val Array.tabulate : int * (int -> 'a) -> 'a array
val Array.length : 'a array -> int
val Array.sub : 'a array * int -> 'a
val Array.update : 'a array * int * 'a -> unit

val TextIO.print : string -> unit
