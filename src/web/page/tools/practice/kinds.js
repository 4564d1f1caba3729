// The kinds of exercise, as the page words them.

/** @type {Record<string, {title: string, answer: string, problem: string, lines?: number}>} */
export const KINDS = {
  type: { title: 'Principal type', answer: "such as 'a list -> int, or none", problem: 'fun f x -> f (f x)' },
  term: { title: 'Term of a type', answer: 'such as fun f (x, y) -> f x', problem: "('a -> 'b) -> 'a * 'c -> 'b" },
  tree: { title: 'Fill in a derivation', answer: '', problem: 'fun f x -> f x' },
  derivation: { title: 'Build a derivation', answer: "⊢ fun x -> x : 'a -> 'a  (Abs)\n  x : 'a ⊢ x : 'a  (Var)", problem: 'fun f x -> f x', lines: 10 },
  constraints: { title: 'Constraints', answer: "'a = 'b -> 'c\n…", problem: 'fun f x -> f (f x)', lines: 6 },
  annotate: { title: 'Annotations', answer: "'a = int -> 'c\n'b = int\n…, or none", problem: 'fun f x -> f (x + 1)', lines: 6 },
  unify: { title: 'Unifier', answer: 'such as [X := f(a), Y := b], or none', problem: 'f(X, g(Y)) = f(g(a), X)' },
  steps: { title: 'Unification by steps', answer: 'Decompose: {X = a, f(X) = Y}\nEliminate: {X = a, f(a) = Y}\n…', problem: 'f(X, g(Y)) = f(g(a), X)', lines: 9 },
  subst: { title: 'Substitution', answer: 'a term, or bindings such as [X := f(a)]', problem: '[X := f(Y)] ; [Y := a]' },
};

export const KIND_TITLES = Object.fromEntries(Object.entries(KINDS).map(([kind, { title }]) => [kind, title]));
