(* Write the constraints

   Inference can be done in two halves. The first only writes down what each part of a term
   demands. Here the annotations name the unknown types, and each call demands that its
   function's type is an arrow, from the argument's type to the result's.

   Try: `f x` demands `'a = 'b -> 'c`. Write that, add the other call's equation, and check. *)

fun (f : 'a) (x : 'b) -> (f (f x : 'c) : 'd)
