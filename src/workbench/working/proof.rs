//! Unification as a proof of `t₁ ~ t₂ ⇓ σ`, or of `t₁ ~ t₂ ⇓ ⊥`.
//!
//! A construct loses its last argument at each step. That argument's unifier is applied to what
//! remains, on the way to failure too: otherwise `f(X, X) ~ f(a, b)` would have no proof.
//!
//! A type cannot lose an argument and still be a type. So for types, the constructors are compared
//! first, and then each pair of arguments is a premise of one rule.

use crate::source::limits::deep;
use crate::unify::{Exhausted, Simultaneous, Subst, Term, equal};
use crate::workbench::rules::ProofRule;
use crate::workbench::spelling::Spelling;
use crate::workbench::workspace::Workspace;
use serde::Serialize;

/// A proof that two terms have a unifier, or that they have none.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Proof {
    /// The root is the first, and a node comes before its premises.
    pub nodes: Vec<ProofNode>,
    /// Whether the proof is too large to keep. It then has no nodes.
    pub truncated: bool,
    /// Whether it takes some construct's last argument before the others, as the table does not.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub from_last_argument: bool,
}

/// One use of a rule, which concludes `left ~ right ⇓ result`.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct ProofNode {
    /// The rule's name, such as `UnifyVar_L`.
    pub rule: &'static str,
    /// The first term.
    pub left: String,
    /// The second term.
    pub right: String,
    /// The unifier, or `⊥`.
    pub result: String,
    /// The rule's side condition, as it stands here.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub condition: Option<String>,
    /// The indices of the nodes above it.
    pub premises: Vec<usize>,
}

impl ProofNode {
    /// The judgement, as it is drawn.
    pub fn conclusion(&self) -> String {
        format!("{} ~ {} ⇓ {}", self.left, self.right, self.result)
    }
}

/// Several equations are proved as one, between the rows `⟨s₁, …⟩` and `⟨t₁, …⟩` of their sides.
pub fn make(workspace: &mut Workspace, equations: &[(Term, Term)], most: usize) -> Proof {
    let [left, right] = match *equations {
        [(left, right)] => [left, right],
        _ => {
            let (lefts, rights): (Vec<Term>, Vec<Term>) = equations.iter().copied().unzip();
            [lefts, rights]
                .map(|sides| workspace.construct("⟨…⟩", Spelling::Bracketed('⟨', '⟩'), &sides))
        }
    };
    let mut prover = Prover { workspace, nodes: Vec::new(), most, from_last_argument: false };
    match prover.prove(left, right, false) {
        Ok(_) => Proof {
            nodes: prover.nodes,
            truncated: false,
            from_last_argument: prover.from_last_argument,
        },
        Err(Exhausted) => Proof { truncated: true, ..Proof::default() },
    }
}

struct Prover<'a> {
    workspace: &'a mut Workspace,
    nodes: Vec<ProofNode>,
    most: usize,
    from_last_argument: bool,
}

/// The rule that applies, its side condition, and the unifier if there is one.
type ProofStep = (ProofRule, Option<String>, Option<Simultaneous>);

impl Prover<'_> {
    /// `shortened` marks what is left of two longer constructs.
    fn prove(
        &mut self,
        left: Term,
        right: Term,
        shortened: bool,
    ) -> Result<Option<Simultaneous>, Exhausted> {
        let id = self.nodes.len();
        if id == self.most {
            return Err(Exhausted);
        }
        let [left_text, right_text] = [left, right].map(|side| match self.workspace.brief(side) {
            name if shortened && name == self.workspace.name(side) => name + "()",
            text => text,
        });
        self.nodes.push(ProofNode { left: left_text, right: right_text, ..ProofNode::default() });
        let (rule, condition, unifier) = deep(|| self.step(id, left, right))?;
        let result = unifier
            .as_ref()
            .map_or("⊥".into(), |unifier| self.workspace.substitution(unifier, ['{', '}']));
        self.workspace.solver.terms.spend(result.len())?;
        let node = &mut self.nodes[id];
        node.rule = rule.name();
        node.condition = condition;
        node.result = result;
        Ok(unifier)
    }

    fn step(&mut self, id: usize, left: Term, right: Term) -> Result<ProofStep, Exhausted> {
        let terms = &mut self.workspace.solver.terms;
        let heads = [left, right].map(|t| terms.head(t));
        let [n, k] = [left, right].map(|t| terms.arguments(t).len());
        let nothing = Some(Simultaneous::default());
        Ok(match heads {
            [Some(f), Some(g)] if n == 0 && k == 0 && f == g => {
                (ProofRule::UnifyConstant, None, nothing)
            }
            _ if equal(terms, left, right)? => (ProofRule::UnifySame, None, nothing),
            [None, _] => {
                self.variable(left, right, [ProofRule::UnifyVarLeft, ProofRule::FailCircularLeft])?
            }
            [_, None] => self.variable(
                right,
                left,
                [ProofRule::UnifyVarRight, ProofRule::FailCircularRight],
            )?,
            [f, g] if self.workspace.is_about_types => match self.workspace.type_clash(left, right)
            {
                Some([left, right]) => (
                    if f == g { ProofRule::FailDiffArgs } else { ProofRule::FailDiffCons },
                    Some(format!("{left} is not {right}")),
                    None,
                ),
                None => self.all_arguments(id, [left, right])?,
            },
            _ if n != k => (ProofRule::FailDiffArgs, Some(format!("{n} ≠ {k} arguments")), None),
            // A list's cell cannot be written without its tail either.
            [f, g] if f == g && self.workspace.spelling(left) == Spelling::List => {
                self.all_arguments(id, [left, right])?
            }
            _ if n == 0
                || [left, right]
                    .iter()
                    .any(|&side| self.workspace.spelling(side) == Spelling::List) =>
            {
                (
                    ProofRule::FailDiffCons,
                    Some(format!("{} ≠ {}", self.workspace.name(left), self.workspace.name(right))),
                    None,
                )
            }
            _ => self.arguments(id, [left, right], n - 1)?,
        })
    }

    fn variable(
        &mut self,
        variable: Term,
        term: Term,
        [binds, fails]: [ProofRule; 2],
    ) -> Result<ProofStep, Exhausted> {
        let occurs =
            self.workspace.solver.terms.variables(term, &Subst::default())?.contains(&variable);
        let sign = if occurs { '∈' } else { '∉' };
        let condition = Some(format!(
            "{} {sign} free({})",
            self.workspace.name(variable),
            self.workspace.brief(term)
        ));
        Ok(if occurs {
            (fails, condition, None)
        } else {
            (binds, condition, Some(Simultaneous(vec![(variable, term)])))
        })
    }

    fn arguments(
        &mut self,
        id: usize,
        sides: [Term; 2],
        last: usize,
    ) -> Result<ProofStep, Exhausted> {
        self.from_last_argument |= last > 0;
        let [s, t] = sides.map(|side| self.workspace.solver.terms.arguments(side)[last]);
        let Some(first) = self.premise(id, s, t, false)? else {
            return Ok((ProofRule::FailArg, None, None));
        };
        let terms = &mut self.workspace.solver.terms;
        let shortened = sides.map(|side| {
            let head = terms.head(side);
            let kept = terms.arguments(side)[..last].to_vec();
            head.map_or(side, |head| terms.construct(head, &kept))
        });
        let rest = first.apply(terms, &shortened)?;
        let Some(second) = self.premise(id, rest[0], rest[1], true)? else {
            return Ok((ProofRule::FailProp, None, None));
        };
        Ok((
            ProofRule::UnifyConstruct,
            None,
            Some(first.then(&mut self.workspace.solver.terms, &second)?),
        ))
    }

    /// Unifies the arguments from left to right, each pair under the unifier of those before it.
    fn all_arguments(&mut self, id: usize, sides: [Term; 2]) -> Result<ProofStep, Exhausted> {
        let [lefts, rights] =
            sides.map(|side| self.workspace.solver.terms.arguments(side).to_vec());
        let mut unifier = Simultaneous::default();
        for (index, (left, right)) in lefts.into_iter().zip(rights).enumerate() {
            let pair = unifier.apply(&mut self.workspace.solver.terms, &[left, right])?;
            let Some(next) = self.premise(id, pair[0], pair[1], false)? else {
                return Ok((
                    if index == 0 { ProofRule::FailArg } else { ProofRule::FailProp },
                    None,
                    None,
                ));
            };
            unifier = unifier.then(&mut self.workspace.solver.terms, &next)?;
        }
        Ok((ProofRule::UnifyConstruct, None, Some(unifier)))
    }

    fn premise(
        &mut self,
        of: usize,
        left: Term,
        right: Term,
        shortened: bool,
    ) -> Result<Option<Simultaneous>, Exhausted> {
        let id = self.nodes.len();
        self.nodes[of].premises.push(id);
        self.prove(left, right, shortened)
    }
}
