// The rules that the trees and tables name, each written out with a sentence on what it means.
import { button, element, prose, showDialog } from './parts/dom.js';

/**
 * Each rule as `premises ⟹ conclusion`, with `;;` between premises, and then in words.
 * @type {Record<string, [string, string]>}
 */
const RULES = {
  Var: ['x : ∀α₁…αₙ. τ ∈ Γ ⟹ Γ ⊢ x : τ[α₁ ↦ τ₁, …, αₙ ↦ τₙ]', 'A name has any instance of its scheme. Inference puts a fresh variable for each α.'],
  Lit: ['c is a literal of type ι ⟹ Γ ⊢ c : ι', 'A number, a string or the like has the type that its spelling shows.'],
  Hole: ['α fresh ⟹ Γ ⊢ _ : α', 'A hole has whatever type is needed of it.'],
  Abs: ['Γ, x : τ₁ ⊢ e : τ₂ ⟹ Γ ⊢ fun x -> e : τ₁ → τ₂', 'The parameter has one type throughout the body: it is not generalised.'],
  App: ['Γ ⊢ f : τ₁ → τ₂ ;; Γ ⊢ e : τ₁ ⟹ Γ ⊢ f e : τ₂', 'The argument must have the type that the function takes. An operator is a function too.'],
  Op: ['⊕ : τ₁ → τ₂ → τ is an instance of its scheme ;; Γ ⊢ e₁ : τ₁ ;; Γ ⊢ e₂ : τ₂ ⟹ Γ ⊢ e₁ ⊕ e₂ : τ', 'An operator is a function of its two operands.'],
  Let: ['Γ ⊢ e₁ : τ₁ ;; Γ, x : gen(Γ, τ₁) ⊢ e₂ : τ₂ ⟹ Γ ⊢ let x = e₁ in e₂ : τ₂', '`gen` quantifies the variables of τ₁ that are not free in Γ. The value restriction keeps some back if e₁ is not a value.'],
  LetRec: ['Γ, f : τ₁ ⊢ e₁ : τ₁ ;; Γ, f : gen(Γ, τ₁) ⊢ e₂ : τ₂ ⟹ Γ ⊢ let rec f = e₁ in e₂ : τ₂', 'Inside its own definition f has one type. It is generalised afterwards.'],
  Def: ['Γ ⊢ e : τ ⟹ Γ ⊢ let x = e ⇒ x : gen(Γ, τ)', 'A top-level definition gives the rest of the program a name, with its type generalised.'],
  DefRec: ['Γ, f : τ ⊢ e : τ ⟹ Γ ⊢ let rec f = e ⇒ f : gen(Γ, τ)', 'Inside its own definition f has one type. The rest of the program gets it generalised.'],
  If: ['Γ ⊢ c : bool ;; Γ ⊢ e₁ : τ ;; Γ ⊢ e₂ : τ ⟹ Γ ⊢ if c then e₁ else e₂ : τ', 'Both branches have one type. With no `else`, it is `unit`.'],
  Function: ['pᵢ : τ₁, binding Δᵢ ;; Γ, Δᵢ ⊢ eᵢ : τ₂ ⟹ Γ ⊢ function p₁ -> e₁ | … : τ₁ → τ₂', 'All the patterns have one type, and all the results another.'],
  Match: ['Γ ⊢ e : τ₁ ;; pᵢ : τ₁, binding Δᵢ ;; Γ, Δᵢ ⊢ eᵢ : τ₂ ⟹ Γ ⊢ match e with p₁ -> e₁ | … : τ₂', 'Every pattern has the type of what is matched, and all the results have one type.'],
  Try: ['Γ ⊢ e : τ ;; pᵢ : exn, binding Δᵢ ;; Γ, Δᵢ ⊢ eᵢ : τ ⟹ Γ ⊢ try e with p₁ -> e₁ | … : τ', 'A handler gives what the body would have given.'],
  Tuple: ['Γ ⊢ eᵢ : τᵢ ⟹ Γ ⊢ (e₁, …, eₙ) : τ₁ × … × τₙ', 'Each part has a type of its own.'],
  List: ['Γ ⊢ eᵢ : τ ⟹ Γ ⊢ [e₁; …; eₙ] : τ list', 'All the items have one type.'],
  Array: ['Γ ⊢ eᵢ : τ ⟹ Γ ⊢ [|e₁; …; eₙ|] : τ array', 'All the items have one type.'],
  Cons: ['Γ ⊢ e₁ : τ ;; Γ ⊢ e₂ : τ list ⟹ Γ ⊢ e₁ :: e₂ : τ list', 'One item goes on the front of a list of such items.'],
  Construct: ['C : τ₁ → τ is an instance of its scheme ;; Γ ⊢ e : τ₁ ⟹ Γ ⊢ C e : τ', 'A constructor is typed as a function from its arguments, if it has any.'],
  Record: ['τ has the fields lᵢ : τᵢ ;; Γ ⊢ eᵢ : τᵢ ⟹ Γ ⊢ { l₁ = e₁; … } : τ', 'The names of the fields say which record type it is.'],
  Update: ['Γ ⊢ r : τ ;; τ′ has the field l : τ₁ ;; Γ ⊢ e : τ₁ ⟹ Γ ⊢ { r with l = e } : τ′', 'τ and τ′ are the same record, and agree on the fields that are kept.'],
  Field: ['Γ ⊢ r : τ ;; τ has the field l : τ₁ ⟹ Γ ⊢ r.l : τ₁', 'A field has the type that its record declares.'],
  SetField: ['Γ ⊢ r : τ ;; τ has the mutable field l : τ₁ ;; Γ ⊢ e : τ₁ ⟹ Γ ⊢ r.l <- e : unit', 'Only a `mutable` field can be set.'],
  Index: ['Γ ⊢ a : τ array ;; Γ ⊢ i : int ⟹ Γ ⊢ a.(i) : τ', 'Likewise `s.[i]` takes a `char` from a `string`.'],
  SetIndex: ['Γ ⊢ a : τ array ;; Γ ⊢ i : int ;; Γ ⊢ e : τ ⟹ Γ ⊢ a.(i) <- e : unit', 'The new item has the type of the others.'],
  Seq: ['Γ ⊢ e₁ : τ₁ ;; Γ ⊢ e₂ : τ₂ ⟹ Γ ⊢ e₁; e₂ : τ₂', 'The first result is thrown away.'],
  While: ['Γ ⊢ c : bool ;; Γ ⊢ e : τ ⟹ Γ ⊢ while c do e done : unit', 'A loop is run for its effects.'],
  For: ['Γ ⊢ a : int ;; Γ ⊢ b : int ;; Γ, i : int ⊢ e : τ ⟹ Γ ⊢ for i = a to b do e done : unit', 'The counter and its bounds are integers.'],
  Assert: ['Γ ⊢ c : bool ⟹ Γ ⊢ assert c : unit', '`assert false` never returns, so it has any type.'],
  Annot: ['Γ ⊢ e : τ ⟹ Γ ⊢ (e : τ) : τ', 'An annotation adds an equation. It converts nothing.'],
  Lazy: ['Γ ⊢ e : τ ⟹ Γ ⊢ lazy e : τ lazy_t', 'The value is put off, and its type says so.'],
  LabelledAbs: ['Γ, x : τ₁ ⊢ e : τ₂ ⟹ Γ ⊢ fun ~x -> e : x:τ₁ → τ₂', 'As Abs, and the label is part of the type.'],
  Label: ['Γ ⊢ e : τ ⟹ Γ ⊢ ~l:e : τ', 'The label says which parameter the argument is for.'],
  NewType: ['Γ, type a ⊢ e : τ ⟹ Γ ⊢ fun (type a) -> e : τ[a ↦ α]', 'Inside, `a` equals no other type. Outside, it is a fresh variable.'],
  Local: ['d declares Δ ;; Γ, Δ ⊢ e : τ ⟹ Γ ⊢ let d in e : τ', 'A local `open`, module or exception. No type that it declares may appear in τ.'],
  LetOp: ['Γ ⊢ ( let* ) : τ₁ → (τ₂ → τ₃) → τ ;; Γ ⊢ e₁ : τ₁ ;; Γ, x : τ₂ ⊢ e₂ : τ₃ ⟹ Γ ⊢ let* x = e₁ in e₂ : τ', 'It means `( let* ) e₁ (fun x -> e₂)`.'],

  PAny: [' ⟹ _ : τ', 'It matches anything, and binds nothing.'],
  PVar: [' ⟹ x : τ, binding x : τ', 'It matches anything, and names it.'],
  PLit: ['c is a literal of type ι ⟹ c : ι', 'It matches that one value.'],
  PTuple: ['pᵢ : τᵢ ⟹ (p₁, …, pₙ) : τ₁ × … × τₙ', 'It binds what its parts bind.'],
  PList: ['pᵢ : τ ⟹ [p₁; …; pₙ] : τ list', 'It matches a list of just that length.'],
  PArray: ['pᵢ : τ ⟹ [|p₁; …; pₙ|] : τ array', 'It matches an array of just that length.'],
  PCons: ['p₁ : τ ;; p₂ : τ list ⟹ p₁ :: p₂ : τ list', 'It matches a list by its first item and the rest.'],
  PConstruct: ['C : τ₁ → τ is an instance of its scheme ;; p : τ₁ ⟹ C p : τ', 'It matches what that constructor made.'],
  PRecord: ['τ has the fields lᵢ : τᵢ ;; pᵢ : τᵢ ⟹ { l₁ = p₁; … } : τ', 'It need not name every field.'],
  POr: ['p₁ : τ, binding Δ ;; p₂ : τ, binding Δ ⟹ p₁ | p₂ : τ', 'Both sides bind the same names, at the same types.'],
  PAs: ['p : τ ⟹ p as x : τ, binding x too', 'It names the whole of what p matches.'],
  PAnnot: ['p : τ ⟹ (p : τ) : τ', 'An annotation adds an equation.'],
  PLazy: ['p : τ ⟹ lazy p : τ lazy_t', 'It forces the value, and matches that.'],
  PException: ['p : exn ⟹ exception p : τ', 'It matches an exception raised by what is being matched.'],
  POpen: ['p : τ, with M open ⟹ M.(p) : τ', 'The module’s constructors and fields are in scope inside.'],

  UnifySame: [' ⟹ t ~ t ⇓ ∅', 'A term already equals itself.'],
  UnifyVar_L: ['x ∉ free(t) ⟹ x ~ t ⇓ {x ↦ t}', 'A variable is bound to a term that does not contain it.'],
  UnifyVar_R: ['x ∉ free(t) ⟹ t ~ x ⇓ {x ↦ t}', 'A variable is bound to a term that does not contain it.'],
  UnifyCons_0: [' ⟹ c ~ c ⇓ ∅', 'A constant equals itself.'],
  UnifyCons_n: ['s ~ t ⇓ σ₁ ;; f(…)σ₁ ~ g(…)σ₁ ⇓ σ₂ ⟹ f(…, s) ~ g(…, t) ⇓ σ₁ then σ₂', 'One pair of arguments is unified, and then the rest under that unifier. For types and lists, each pair is a premise, from left to right.'],
  FailCircular_L: ['x ∈ free(t) ;; t ≠ x ⟹ x ~ t ⇓ ⊥', 'No finite term contains itself.'],
  FailCircular_R: ['x ∈ free(t) ;; t ≠ x ⟹ t ~ x ⇓ ⊥', 'No finite term contains itself.'],
  FailDiffCons: ['f ≠ g ⟹ f(…) ~ g(…) ⇓ ⊥', 'No substitution can change a constructor.'],
  FailDiffArgs: ['n ≠ k ⟹ f(s₁, …, sₙ) ~ g(t₁, …, tₖ) ⇓ ⊥', 'No substitution can change the number of arguments.'],
  FailArg: ['s ~ t ⇓ ⊥ ⟹ f(…, s) ~ g(…, t) ⇓ ⊥', 'The first pair of arguments that is tried has no unifier.'],
  FailProp: ['s ~ t ⇓ σ ;; f(…)σ ~ g(…)σ ⇓ ⊥ ⟹ f(…, s) ~ g(…, t) ⇓ ⊥', 'One pair has a unifier, but under it the rest have none.'],

  Delete: ['{t = t} ∪ E ⟹ E', 'An equation whose sides are the same says nothing.'],
  Decompose: ['{f(s₁, …, sₙ) = f(t₁, …, tₙ)} ∪ E ⟹ {s₁ = t₁, …, sₙ = tₙ} ∪ E', 'With one constructor on both sides, the arguments must be equal in pairs.'],
  Orient: ['{t = x} ∪ E ;; t is not a variable ⟹ {x = t} ∪ E', 'The variable is brought to the left.'],
  Eliminate: ['{x = t} ∪ E ;; x ∉ free(t) ⟹ E[x ↦ t], and x ↦ t is kept', 'The binding is applied to the other equations, and to the bindings so far.'],
  Clash: ['{f(s₁, …, sₙ) = g(t₁, …, tₖ)} ∪ E ;; f ≠ g or n ≠ k ⟹ no unifier', 'No substitution can change a constructor.'],
  'Occurs check': ['{x = t} ∪ E ;; x ∈ free(t), t ≠ x ⟹ no unifier', 'No finite term contains itself.'],
};

/**
 * @param {string} rule
 * @returns {HTMLElement[]} the rule, and what it means
 */
export function statedRule(rule) {
  const [drawing, words] = RULES[rule];
  const [above, below] = drawing.split(' ⟹ ');
  const premises = element('div', { class: 'premises' }, ...above.split(' ;; ').map((one) => element('span', {}, one)));
  return [element('div', { class: 'stated-rule code' }, premises, element('div', {}, below)), element('p', {}, ...prose(words))];
}

/**
 * A rule's name, as a button that shows the rule.
 * @param {string} rule
 * @returns {HTMLElement}
 */
export function ruleButton(rule) {
  const [name, subscript] = rule.split('_');
  const show = () => showDialog(`The rule ${rule}`, ...statedRule(rule));
  return button({ class: 'rule', title: 'Show this rule' }, show, name, ...(subscript ? [element('sub', {}, subscript)] : []));
}
