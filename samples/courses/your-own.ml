(* In your course's notation

   Courses name the rules differently, and some make Gen and Inst steps of their own. A course
   file tells hm what yours does. The page remembers it, every tab follows it, and a link that
   you share carries it. The other lessons keep to hm's own rules.

   Try: press **Course**, choose `damas-milner.toml`, and watch the derivation. *)

let id = λx. x in id 1
