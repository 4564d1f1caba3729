"""Lets `hm test` talk to a type checker in Python. Change the three places that say YOURS, and then:

    hm test --terms sexp -- python3 adapter.py
"""
import sys
from typing import Callable, Iterator

import checker  # YOURS: your checker

# YOURS: your constructors. For a form that you do not have, write None, and hm will skip it.
# Each form has so many names, and then so many parts: (letrec f x e1 e2) has two of each.
FORMS: dict[str, tuple[int, int, Callable[..., object] | None]] = {
    "1": (0, 0, lambda: checker.Literal(1)),
    "true": (0, 0, lambda: checker.Literal(True)),
    "fun": (1, 1, lambda x, e: checker.Lambda(x, e)),
    "app": (0, 2, lambda f, a: checker.Apply(f, a)),
    "let": (1, 2, lambda x, e1, e2: checker.Let(x, e1, e2)),
    "letrec": (2, 2, None),  # lambda f, x, e1, e2: ...
    "if": (0, 3, lambda c, a, b: checker.If(c, a, b)),
    "+": (0, 2, None),  # lambda a, b: ...
    "pair": (0, 2, None),  # lambda a, b: ...
    "fst": (0, 1, None),  # lambda e: ...
    "snd": (0, 1, None),  # lambda e: ...
}
VARIABLE: Callable[[str], object] = lambda x: checker.Name(x)


def term(words: Iterator[str]) -> object:
    word = next(words)
    if word not in FORMS:
        return VARIABLE(word)
    names, parts, make = FORMS[word]
    if make is None:
        raise NotImplementedError(word)
    return make(*[next(words) for _ in range(names)], *[term(words) for _ in range(parts)])


for line in sys.stdin:
    try:
        # YOURS: call your checker, and name its exception. Print "ok" if it gives only a verdict.
        reply = checker.show(checker.infer(term(iter(line.replace("(", " ").replace(")", " ").split()))))
    except checker.NoType:
        reply = "none"
    except NotImplementedError:
        reply = "a form that is left out"
    print("=>", reply, flush=True)
