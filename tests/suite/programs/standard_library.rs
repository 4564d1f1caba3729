//! The library's signatures can be read, and are OCaml's.

use crate::common::{check, errors, piped, texts};
use hm::Kind;
use std::process::Command;

const NEWER: &str = "(* OCaml 5 *)";

fn files() -> Vec<String> {
    texts("src/infer/modules/library", "mli")
}

/// Each module's name, and the text of its signature.
fn modules() -> Vec<(String, String)> {
    let split = |text: &str| {
        let (name, signature) = text.strip_prefix("module type ")?.split_once(" = ")?;
        Some((name.to_string(), signature.to_string()))
    };
    files().iter().flat_map(|file| file.split("\n\n").filter_map(split)).collect()
}

#[test]
fn every_module_opens() {
    let modules = modules();
    assert!(modules.len() > 50);
    for (name, _) in modules {
        assert!(check(&format!("open {name}")).is_ok(), "{name}");
    }
}

#[test]
fn what_the_library_lacks_is_refused_once_and_not_corrected() {
    for name in [
        "Thread.create",
        "Unix.sigwait",
        "Effect.perform",
        "Effect.Deep.continue",
        "Bigarray.float16",
    ] {
        let report = check(&format!("let x = {name}\n").repeat(120));
        let [error] = errors(&report)[..] else { panic!("{name}: {:?}", report.diagnostics) };
        assert!(error.kind == Kind::Unsupported && error.fixes.is_empty(), "{error:?}");
        assert_eq!(report.diagnostics.len(), 1, "{name}");
    }
}

/// What `ocamlc -i` prints for a program that it accepts.
#[track_caller]
fn interface(program: &str) -> String {
    let path = std::env::temp_dir().join(format!("hm_library_{}.ml", std::process::id()));
    std::fs::write(&path, program).unwrap();
    let run =
        piped(Command::new("ocamlc").args(["-i", "-w", "-a", "-alert", "-all"]).arg(&path), b"");
    std::fs::remove_file(path).unwrap();
    assert!(run.code == 0, "{:.80}: {}", program, run.err);
    run.out
}

/// The values at the top of what `ocamlc -i` prints, each as it would be used.
fn values(interface: &str) -> Vec<&str> {
    let declared = interface
        .lines()
        .filter_map(|line| line.strip_prefix("val ").or(line.strip_prefix("external ")));
    declared.filter_map(|rest| Some(rest.split(" : ").next()?.trim_end_matches(" :"))).collect()
}

#[test]
#[ignore = "needs ocamlc"]
fn the_library_is_ocamls() {
    let prelude = files().into_iter().find(|file| file.contains("val print_endline")).unwrap();
    // The compiler itself defines the types that come before this comment.
    let prelude = format!(
        "sig {}\nend",
        prelude.split_once(NEWER).unwrap().0.split_once("(* Stdlib *)").unwrap().1
    );
    for (name, signature) in modules().into_iter().chain([("Stdlib".into(), prelude)]) {
        // What OCaml 5 adds runs from its comment to the end of that signature.
        let mut newer = None;
        let is_older = |line: &&str| {
            let indentation = line.len() - line.trim_start().len();
            newer = if line.contains(NEWER) {
                Some(indentation)
            } else {
                newer.filter(|&own| indentation >= own)
            };
            newer.is_none()
        };
        let ours = signature.lines().filter(is_older).collect::<Vec<_>>().join("\n");
        if !ours.contains("val ") && signature.contains(NEWER) {
            continue;
        }
        interface(&format!("module _ : {ours} = {name}"));
        for value in values(&interface(&format!("include {name}"))) {
            assert!(check(&format!("{name}.{value}")).is_ok(), "{name}.{value} is missing");
        }
    }
}

#[test]
fn valid_uses_of_the_library_are_not_blamed() {
    for text in [
        "let d = Digest.MD5.(to_hex (string \"a\"))",
        "let f g = try g () with Seq.Forced_twice -> [In_channel.Open_rdonly]",
        "module S = MoreLabels.Set.Make (Int) let l = S.to_list S.empty",
        "module M : sig module List : sig val length : 'a list -> int end end = Stdlib",
        "let f : 'a -> 'a = Exit |> raise let p = (f 1, f true)",
    ] {
        assert!(check(text).is_ok(), "{text}: {:?}", check(text).diagnostics);
    }
    let text = "module H = Hashtbl.MakeSeeded (struct type t = int let equal = ( = ) let seeded_hash = max end)";
    assert_eq!(errors(&check(text))[0].kind, Kind::Unsupported);
}
