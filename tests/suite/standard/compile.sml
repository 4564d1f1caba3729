(* Compiles a file with Poly/ML in a scope of its own, so that what it declares is gone for the next. *)

PolyML.Compiler.lineLength := 100000;
PolyML.print_depth 1000;

fun table outside =
  let
    val entries = ref []
    fun look name =
      case List.find (fn (key, _) => key = name) (!entries) of
        SOME (_, value) => SOME value
      | NONE => outside name
  in
    {look = look, enter = fn entry => entries := entry :: !entries, all = fn () => !entries}
  end;

fun compile path =
  let
    val global = PolyML.globalNameSpace
    val values = table (#lookupVal global)
    val types = table (#lookupType global)
    val fixities = table (#lookupFix global)
    val scope =
      {lookupVal = #look values, enterVal = #enter values, allVal = #all values,
       lookupType = #look types, enterType = #enter types, allType = #all types,
       lookupFix = #look fixities, enterFix = #enter fixities, allFix = #all fixities,
       lookupStruct = #lookupStruct global, enterStruct = ignore, allStruct = #allStruct global,
       lookupSig = #lookupSig global, enterSig = ignore, allSig = #allSig global,
       lookupFunct = #lookupFunct global, enterFunct = ignore, allFunct = #allFunct global}
    val input = TextIO.openIn path
    fun next () = PolyML.compiler (fn () => TextIO.input1 input, [PolyML.Compiler.CPNameSpace scope]) ()
  in
    print "@@@\n";
    (while not (TextIO.endOfStream input) do next (); print "It is accepted.\n") handle _ => ();
    TextIO.closeIn input
  end;
