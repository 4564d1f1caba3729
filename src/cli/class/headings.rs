//! What a column is for, by its heading, in Moodle, Canvas and web forms.

use super::identity::normal;
use crate::cli::spreadsheet::number_in;

/// The roles that tell students apart come first, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Email,
    Id,
    SchoolId,
    Login,
    Name,
    FirstName,
    LastName,
    Group,
    Attempt,
    /// When the work was handed in, and failing that when it was begun.
    End,
    Start,
    /// Whether the work was handed in.
    State,
    /// Moodle's `Grade/10.00`, and the points for each question after it.
    Grade,
    /// It is known to hold no answer.
    Other,
}

/// The headings of each role, between commas, as [`plain_clause`] gives them. Blanks make no difference.
const ROLES: [(Role, &str); 13] = [
    (
        Role::Email,
        "email,e mail,mail,email address,e mail address,e mail adresse,adresse de courriel,courriel,correo,dirección de correo",
    ),
    (Role::Id, "id,user id,canvas id"),
    (
        Role::SchoolId,
        "sis id,sis user id,student id,id number,student number,student no,matriculation number,matrikelnummer,id nummer,roll number,candidate number",
    ),
    (Role::Login, "username,user name,login,login id,sis login id,netid,anmeldename"),
    (Role::Name, "name,full name,student,student name,name of student"),
    (Role::FirstName, "first name,firstname,given name,forename,vorname,prénom,nombre"),
    (
        Role::LastName,
        "last name,lastname,surname,family name,nachname,nom,nom de famille,apellido s,apellidos",
    ),
    (
        Role::Group,
        "section,section id,section sis id,section names,group,groups,class,institution,department",
    ),
    (Role::Attempt, "attempt,attempt number"),
    (
        Role::End,
        "timestamp,submitted,submitted at,completed,completion time,date,time,zeitstempel,beendet,horodateur,marca temporal",
    ),
    (Role::Start, "started on,started,start time,begonnen"),
    (Role::State, "state,status"),
    (
        Role::Other,
        "time taken,duration,last modified time,grade posted time,n correct,n incorrect,score,total,total score,total points,quiz feedback,feedback,comment,comments,any comments",
    ),
];
/// These head a column of answers, before its number.
const RESPONSES: &str =
    "response,answer,antwort,réponse,respuesta,resposta,risposta,antwoord,svar,vastaus,odpowiedź";
const QUESTIONS: &str = "q,question,problem,exercise,ex,task,aufgabe,frage,exercice,pregunta";

fn is_among(list: &str, text: &str) -> bool {
    list.split(',').any(|one| one.replace(' ', "") == text.replace(' ', ""))
}

/// Small letters and digits, with one blank for whatever is between them.
pub fn plain(heading: &str) -> String {
    let small = normal(heading).to_lowercase();
    small
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

pub fn role(heading: &str) -> Option<Role> {
    let text = plain(heading);
    let asked = ["please ", "enter ", "what is ", "your ", "university ", "school "]
        .iter()
        .fold(&*text, |text, words| text.strip_prefix(words).unwrap_or(text));
    let listed = ROLES.iter().find(|(_, names)| {
        is_among(names, asked)
            || asked.strip_prefix("student ").is_some_and(|rest| is_among(names, rest))
    });
    let is_grade =
        heading.rsplit_once('/').is_some_and(|(name, most)| name.len() < 12 && is_number(most));
    // A form that is a quiz has these beside each answer.
    let is_marking = ["Points - ", "Feedback - "].iter().any(|start| heading.starts_with(start))
        || ["[Score]", "[Feedback]"].iter().any(|end| heading.ends_with(end));
    match listed {
        Some(&(role, _)) => Some(role),
        None if is_grade => Some(Role::Grade),
        None if is_marking || text.is_empty() => Some(Role::Other),
        None => None,
    }
}

fn is_number(text: &str) -> bool {
    number_in(text).is_some()
}

/// Whether two headings are one. Canvas writes `sis_id`, `SISID` or `SIS User ID`, as the file may be.
pub fn is_same(one: &str, other: &str) -> bool {
    let letters = |heading: &str| plain(heading).replace(' ', "").replace("sisuserid", "sisid");
    letters(one) == letters(other)
}

pub fn is_unsubmitted_state(state: &str) -> bool {
    is_among("in progress,overdue,never submitted,not started", &plain(state))
}

/// The `3` of `Response 3`.
pub fn response(heading: &str) -> Option<usize> {
    plain(heading).split_once(' ').filter(|(word, _)| is_among(RESPONSES, word))?.1.parse().ok()
}

/// The `3` of `Q3`, `Question 3: …` or `3. Give …`.
pub fn number(heading: &str) -> Option<usize> {
    let text = plain(heading);
    let (word, rest) = text.split_at(text.find(|c: char| c.is_ascii_digit())?);
    let is_label = word
        .split_whitespace()
        .all(|word| word == "to" || is_among(QUESTIONS, word) || is_among(RESPONSES, word));
    if is_label { rest.split(' ').next()?.parse().ok() } else { None }
}

/// The text of Canvas's `1234: text`, which has a column of points after it.
pub fn canvas_question<'h>(heading: &'h str, next: &str) -> Option<&'h str> {
    heading.split_once(':').filter(|(id, _)| is_number(id) && is_number(next)).map(|parts| parts.1)
}
