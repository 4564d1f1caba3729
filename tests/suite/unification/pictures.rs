//! The picture of a unification.

use crate::common::hm;
use hm::workbench::{NodeKind, Picture, RowKind, UnificationRule};
use hm::{Source, Unification, UnifyOptions};

fn solve(text: &str) -> Unification {
    let mut options = UnifyOptions::default();
    options.picture = true;
    hm::unify(&Source::new("", text), &options)
}

fn labels(picture: &Picture, nodes: &[usize]) -> String {
    nodes.iter().map(|&node| &*picture.nodes[node].label).collect::<Vec<_>>().join(" ")
}

/// The term at a node, once the arrows are followed.
fn read(picture: &Picture, arrows: &[[usize; 2]], node: usize) -> String {
    let own = &picture.nodes[node];
    let arrow = arrows.iter().find(|arrow| arrow[0] == node);
    let parts: Vec<String> =
        own.children.iter().map(|&child| read(picture, arrows, child)).collect();
    match arrow {
        Some(arrow) => read(picture, arrows, arrow[1]),
        None if parts.is_empty() => own.label.clone(),
        None => format!("{}({})", own.label, parts.join(", ")),
    }
}

#[test]
fn the_loop_goes_through_every_variable_on_it() {
    let unification = solve("f(X, Y, Z) = f(g(Y), h(Z), k(X))");
    let picture = unification.picture().unwrap();
    assert_eq!(picture.nodes.iter().filter(|node| node.kind == NodeKind::Variable).count(), 3);
    assert_eq!(labels(picture, &picture.frames[3].cycle), "Z k X g Y h");
}

#[test]
fn each_frame_shows_the_equation_of_its_row() {
    fn term(random: &mut fastrand::Rng, depth: usize) -> String {
        match random.usize(..if depth == 0 { 5 } else { 11 }) {
            leaf @ 0..5 => ["X", "Y", "Z", "W", "a"][leaf].into(),
            5 => format!("g({})", term(random, depth - 1)),
            _ => format!("f({}, {})", term(random, depth - 1), term(random, depth - 1)),
        }
    }
    for seed in 0..400 {
        let random = &mut fastrand::Rng::with_seed(seed);
        let unification =
            solve(&format!("{} = {}, Y = {}", term(random, 3), term(random, 3), term(random, 1)));
        let picture = unification.picture().unwrap();
        let mut arrows = Vec::new();
        assert_eq!(picture.frames.len(), unification.table().rows.len());
        for (frame, row) in picture.frames.iter().zip(&unification.table().rows) {
            assert_eq!(
                frame.pair.map(|node| read(picture, &arrows, node)).join(" ≡ "),
                row.equation
            );
            assert_eq!(frame.cycle.is_empty(), row.by != UnificationRule::OccursCheck);
            assert_eq!(row.by.name(), row.rule);
            if row.kind == RowKind::Bind {
                arrows.extend(frame.binding);
            }
        }
    }
}

#[test]
fn a_large_problem_is_folded_and_its_clash_is_still_drawn() {
    let row = |odd: &str| {
        (0..100)
            .map(|n| format!("g(X{n}, {})", if n == 70 { odd } else { "c" }))
            .collect::<Vec<_>>()
    };
    let deep = |leaf: &str| format!("{}{leaf}{}", "s(".repeat(300), ")".repeat(300));
    for text in [
        format!("f({}) = f({})", row("a").join(", "), row("b").join(", ")),
        format!("{} = {}", deep("a"), deep("b")),
        row("a").iter().zip(row("b")).map(|(left, right)| format!("{left} = {right}\n")).collect(),
    ] {
        let unification = solve(&text);
        let picture = unification.picture().unwrap();
        assert!(picture.nodes.len() <= 75, "{}", picture.nodes.len());
        assert_eq!(labels(picture, &picture.frames.last().unwrap().pair), "a b");
    }
}

#[test]
fn the_svg_is_the_last_frame_and_names_stay_text() {
    let run = hm(&["unify", "--format", "svg", "-e", "f(X, '<b>&') = f(a, X)"]);
    assert_eq!(run.code, 1);
    insta::assert_snapshot!(run.out);
}

#[test]
fn the_sign_of_a_clash_is_nearest_to_a_node_that_clashes() {
    let problems = [
        "f(X, g(X), a) = f(b, g(c), Y)",
        "f(g(X), X, a) = f(g(c), b, Y)",
        "p(X, h(g(X))) = p(b, h(g(c)))",
    ];
    for problem in problems {
        let svg = hm(&["unify", "--format", "svg", "-e", problem]).out;
        let labels: Vec<(&str, [f64; 2])> = svg
            .split("<text x=\"")
            .skip(1)
            .map(|text| {
                let parts: Vec<&str> = text.split(['"', '>', '<']).collect();
                (parts[6], [parts[0], parts[2]].map(|number| number.parse().unwrap()))
            })
            .collect();
        let [x, y] = labels.iter().find(|label| label.0 == "≠").unwrap().1;
        let nodes = labels.iter().filter(|label| label.0.chars().all(char::is_alphabetic));
        let nearest = nodes.min_by_key(|(_, at)| (at[0] - x).hypot(at[1] - y) as u32).unwrap().0;
        assert!(["b", "c"].contains(&nearest), "{problem}: {nearest}");
    }
}
