"""A first type checker, to try `hm test` on. It passes the usual tests, and it has one bug."""
from __future__ import annotations

from dataclasses import dataclass
from itertools import count


@dataclass
class Literal:
    value: int | bool


@dataclass
class Name:
    name: str


@dataclass
class Lambda:
    parameter: str
    body: Term


@dataclass
class Apply:
    function: Term
    argument: Term


@dataclass
class Let:
    name: str
    value: Term
    body: Term


@dataclass
class If:
    test: Term
    then: Term
    otherwise: Term


Term = Literal | Name | Lambda | Apply | Let | If
# A number is a variable, a string is `int` or `bool`, and a pair is a function's type.
Type = int | str | tuple
# Each name has its quantified variables and its type.
Context = dict[str, tuple[set[int], Type]]


class NoType(Exception):
    pass


class Inference:
    def __init__(self) -> None:
        self.fresh = count()
        self.bound: dict[int, Type] = {}

    def resolve(self, ty: Type) -> Type:
        if isinstance(ty, tuple):
            return (self.resolve(ty[0]), self.resolve(ty[1]))
        return self.resolve(self.bound[ty]) if ty in self.bound else ty

    def unify(self, left: Type, right: Type) -> None:
        left, right = self.resolve(left), self.resolve(right)
        if left == right:
            return
        if isinstance(left, int) and left not in variables(right):
            self.bound[left] = right
        elif isinstance(right, int) and right not in variables(left):
            self.bound[right] = left
        elif isinstance(left, tuple) and isinstance(right, tuple):
            self.unify(left[0], right[0])
            self.unify(left[1], right[1])
        else:
            raise NoType

    def generalise(self, context: Context, ty: Type) -> tuple[set[int], Type]:
        in_context: set[int] = set()
        for quantified, other in context.values():
            in_context |= variables(other) - quantified
        ty = self.resolve(ty)
        return variables(ty) - in_context, ty

    def infer(self, context: Context, term: Term) -> Type:
        match term:
            case Literal(value):
                return "bool" if isinstance(value, bool) else "int"
            case Name(name):
                quantified, ty = context[name]
                return renamed(ty, {variable: next(self.fresh) for variable in quantified})
            case Lambda(parameter, body):
                ty = next(self.fresh)
                return (ty, self.infer({**context, parameter: (set(), ty)}, body))
            case Apply(function, argument):
                ty = next(self.fresh)
                self.unify(self.infer(context, function), (self.infer(context, argument), ty))
                return ty
            case Let(name, value, body):
                scheme = self.generalise(context, self.infer(context, value))
                return self.infer({**context, name: scheme}, body)
            case If(test, then, otherwise):
                self.unify(self.infer(context, test), "bool")
                ty = self.infer(context, then)
                self.unify(ty, self.infer(context, otherwise))
                return ty


def variables(ty: Type) -> set[int]:
    if isinstance(ty, tuple):
        return variables(ty[0]) | variables(ty[1])
    return {ty} if isinstance(ty, int) else set()


def renamed(ty: Type, names: dict[int, int]) -> Type:
    if isinstance(ty, tuple):
        return (renamed(ty[0], names), renamed(ty[1], names))
    return names.get(ty, ty) if isinstance(ty, int) else ty


def infer(term: Term) -> Type:
    inference = Inference()
    return inference.resolve(inference.infer({}, term))


def show(ty: Type) -> str:
    if isinstance(ty, tuple):
        return f"({show(ty[0])} -> {show(ty[1])})"
    return f"t{ty}" if isinstance(ty, int) else ty
