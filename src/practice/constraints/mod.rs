//! Exercises on the equations of a term: to write them, and to solve them.
//!
//! The paper shows `fun (f : 'a) -> (f 1 : 'b)`, whose annotations name the unknowns. Courses make
//! different equations for it, so a set is marked by what follows from it, and never by its text.
//!
//! - `unknowns` writes the annotations, and `demands` finds the term's own equations.
//! - `equations` says whether one set follows from another.
//! - `answer` reads what the student wrote, and `grade` marks it.

mod answer;
pub mod demands;
pub mod equations;
pub mod grade;
pub mod unknowns;
