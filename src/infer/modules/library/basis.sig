(* The everyday part of the Standard ML Basis. 'num is int or real, and 'ord is one of those, char or string.
   Each structure that has a heading is here with all its values. Where the type of one is _, hm knows
   only its name, and refuses it: it needs a type that hm lacks, or only some compilers have it. *)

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

(* structure List *)
datatype List.list = datatype list
exception List.Empty = Empty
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
val List.getItem : 'a list -> ('a * 'a list) option
val List.collate : ('a * 'a -> order) -> 'a list * 'a list -> order
val List.appi : _  val List.concatMap : _  val List.concatMapi : _  val List.findi : _  val List.foldMapl : _
val List.foldMapr : _  val List.foldli : _  val List.foldri : _  val List.mapPartiali : _  val List.mapi : _
val List.reduce : _  val List.revMap : _  val List.revMapPartial : _  val List.revMapPartiali : _
val List.revMapi : _  val List.splitAt : _  val List.sub : _  val List.unfoldl : _  val List.unfoldr : _
val List.update : _

(* structure ListPair *)
exception ListPair.UnequalLengths
val ListPair.zip : 'a list * 'b list -> ('a * 'b) list
val ListPair.unzip : ('a * 'b) list -> 'a list * 'b list
val ListPair.map : ('a * 'b -> 'c) -> 'a list * 'b list -> 'c list
val ListPair.all : ('a * 'b -> bool) -> 'a list * 'b list -> bool
val ListPair.exists : ('a * 'b -> bool) -> 'a list * 'b list -> bool
val ListPair.zipEq : 'a list * 'b list -> ('a * 'b) list
val ListPair.mapEq : ('a * 'b -> 'c) -> 'a list * 'b list -> 'c list
val ListPair.allEq : ('a * 'b -> bool) -> 'a list * 'b list -> bool
val ListPair.app : ('a * 'b -> unit) -> 'a list * 'b list -> unit
val ListPair.appEq : ('a * 'b -> unit) -> 'a list * 'b list -> unit
val ListPair.foldl : ('a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
val ListPair.foldr : ('a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
val ListPair.foldlEq : ('a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
val ListPair.foldrEq : ('a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
val ListPair.appi : _  val ListPair.appiEq : _  val ListPair.find : _  val ListPair.findi : _
val ListPair.foldli : _  val ListPair.foldliEq : _  val ListPair.foldri : _  val ListPair.foldriEq : _
val ListPair.mapPartial : _  val ListPair.mapPartialEq : _  val ListPair.mapPartiali : _
val ListPair.mapPartialiEq : _  val ListPair.mapi : _  val ListPair.mapiEq : _  val ListPair.unzipMap : _
val ListPair.unzipMapi : _

(* structure Option *)
datatype Option.option = datatype option
exception Option.Option = Option
val Option.getOpt : 'a option * 'a -> 'a
val Option.isSome : 'a option -> bool
val Option.valOf : 'a option -> 'a
val Option.map : ('a -> 'b) -> 'a option -> 'b option
val Option.mapPartial : ('a -> 'b option) -> 'a option -> 'b option
val Option.filter : ('a -> bool) -> 'a -> 'a option
val Option.join : 'a option option -> 'a option
val Option.app : ('a -> unit) -> 'a option -> unit
val Option.compose : ('a -> 'b) * ('c -> 'a option) -> 'c -> 'b option
val Option.composePartial : ('a -> 'b option) * ('c -> 'a option) -> 'c -> 'b option
val Option.fold : _  val Option.isNone : _

(* structure String *)
datatype String.string = datatype string
datatype String.char = datatype char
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
val String.maxSize : int
val String.collate : (char * char -> order) -> string * string -> order
val String.toString : string -> string
val String.toCString : string -> string
val String.fromString : string -> string option
val String.fromCString : string -> string option
val String.scan : ('a -> (char * 'a) option) -> 'a -> (string * 'a) option
val String.concatWithMap : _  val String.implodeRev : _  val String.rev : _

(* structure Char *)
datatype Char.char = datatype char
datatype Char.string = datatype string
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
val Char.minChar : char
val Char.maxChar : char
val Char.maxOrd : int
val Char.< : char * char -> bool
val Char.> : char * char -> bool
val Char.<= : char * char -> bool
val Char.>= : char * char -> bool
val Char.isAscii : char -> bool
val Char.isCntrl : char -> bool
val Char.isGraph : char -> bool
val Char.isHexDigit : char -> bool
val Char.isPrint : char -> bool
val Char.notContains : string -> char -> bool
val Char.toCString : char -> string
val Char.fromString : string -> char option
val Char.fromCString : string -> char option
val Char.scan : ('a -> (char * 'a) option) -> 'a -> (char * 'a) option

(* structure Int *)
datatype Int.int = datatype int
datatype StringCvt.radix = StringCvt.BIN | StringCvt.OCT | StringCvt.DEC | StringCvt.HEX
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
val Int.minInt : int option
val Int.maxInt : int option
val Int.precision : int option
val Int.~ : int -> int
val Int.toInt : int -> int
val Int.fromInt : int -> int
val Int.div : int * int -> int
val Int.mod : int * int -> int
val Int.sameSign : int * int -> bool
val Int.fmt : StringCvt.radix -> int -> string
val Int.scan : StringCvt.radix -> ('a -> (char * 'a) option) -> 'a -> (int * 'a) option
val Int.fromLarge : _  val Int.toLarge : _

(* structure Real *)
datatype Real.real = datatype real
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
val Real.posInf : real
val Real.negInf : real
val Real.maxFinite : real
val Real.minPos : real
val Real.minNormalPos : real
val Real.precision : int
val Real.radix : int
val Real.~ : real -> real
val Real.checkFloat : real -> real
val Real.realCeil : real -> real
val Real.realFloor : real -> real
val Real.realMod : real -> real
val Real.realRound : real -> real
val Real.realTrunc : real -> real
val Real./ : real * real -> real
val Real.rem : real * real -> real
val Real.copySign : real * real -> real
val Real.nextAfter : real * real -> real
val Real.isFinite : real -> bool
val Real.isNan : real -> bool
val Real.isNormal : real -> bool
val Real.signBit : real -> bool
val Real.sameSign : real * real -> bool
val Real.unordered : real * real -> bool
val Real.?= : real * real -> bool
val Real.sign : real -> int
val Real.split : real -> {frac: real, whole: real}
val Real.*+ : _  val Real.*- : _  val Real.class : _  val Real.compareReal : _  val Real.fmt : _
val Real.fromDecimal : _  val Real.fromLarge : _  val Real.fromLargeInt : _  val Real.fromManExp : _
val Real.scan : _  val Real.toDecimal : _  val Real.toInt : _  val Real.toLarge : _  val Real.toLargeInt : _
val Real.toManExp : _

(* structure Math *)
datatype Math.real = datatype real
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
val Math.asin : real -> real
val Math.acos : real -> real
val Math.atan : real -> real
val Math.sinh : real -> real
val Math.cosh : real -> real
val Math.tanh : real -> real
val Math.atan2 : real * real -> real

(* structure Bool *)
datatype Bool.bool = datatype bool
val Bool.not : bool -> bool
val Bool.toString : bool -> string
val Bool.fromString : string -> bool option
val Bool.scan : ('a -> (char * 'a) option) -> 'a -> (bool * 'a) option

(* structure Array *)
datatype Array.array = datatype array
val Array.array : int * 'a -> 'a array
val Array.fromList : 'a list -> 'a array
val Array.tabulate : int * (int -> 'a) -> 'a array
val Array.length : 'a array -> int
val Array.sub : 'a array * int -> 'a
val Array.update : 'a array * int * 'a -> unit
val Array.maxLen : int
val Array.app : ('a -> unit) -> 'a array -> unit
val Array.appi : (int * 'a -> unit) -> 'a array -> unit
val Array.modify : ('a -> 'a) -> 'a array -> unit
val Array.modifyi : (int * 'a -> 'a) -> 'a array -> unit
val Array.foldl : ('a * 'b -> 'b) -> 'b -> 'a array -> 'b
val Array.foldr : ('a * 'b -> 'b) -> 'b -> 'a array -> 'b
val Array.foldli : (int * 'a * 'b -> 'b) -> 'b -> 'a array -> 'b
val Array.foldri : (int * 'a * 'b -> 'b) -> 'b -> 'a array -> 'b
val Array.find : ('a -> bool) -> 'a array -> 'a option
val Array.findi : (int * 'a -> bool) -> 'a array -> (int * 'a) option
val Array.exists : ('a -> bool) -> 'a array -> bool
val Array.all : ('a -> bool) -> 'a array -> bool
val Array.collate : ('a * 'a -> order) -> 'a array * 'a array -> order
val Array.copy : {src: 'a array, dst: 'a array, di: int} -> unit
val Array.copyVec : _  val Array.fromVector : _  val Array.toList : _  val Array.toVector : _
val Array.vector : _

(* structure TextIO *)
val TextIO.print : string -> unit
val TextIO.canInput : _  val TextIO.closeIn : _  val TextIO.closeOut : _  val TextIO.endOfStream : _
val TextIO.flushOut : _  val TextIO.getInstream : _  val TextIO.getOutstream : _  val TextIO.getPosOut : _
val TextIO.input : _  val TextIO.input1 : _  val TextIO.inputAll : _  val TextIO.inputLine : _
val TextIO.inputN : _  val TextIO.lookahead : _  val TextIO.mkInstream : _  val TextIO.mkOutstream : _
val TextIO.openAppend : _  val TextIO.openIn : _  val TextIO.openOut : _  val TextIO.openString : _
val TextIO.output : _  val TextIO.output1 : _  val TextIO.outputSubstr : _  val TextIO.scanStream : _
val TextIO.setInstream : _  val TextIO.setOutstream : _  val TextIO.setPosOut : _  val TextIO.stdErr : _
val TextIO.stdIn : _  val TextIO.stdOut : _
