(* Formats have types

   The type of `sprintf` comes from its format: each `%d` or `%s` asks for one more argument.
   There is no `%y`.

   Try: change the format to `"%d: %s"`, and read the type of `show`. *)

let show n = Printf.sprintf "%y" n
