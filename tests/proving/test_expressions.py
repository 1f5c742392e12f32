"""Seeded expressions from a grammar: each is refused, or gives exactly what Python gives."""

import random
import re

from hetloc.proving.interpreter.refusals import Unsupported
from tests.proving.support import assert_paths_agree, function_rule, instances

GRAMMAR = {
    # A number, a small number, a truth value, a sequence, and a set.
    "N": """
        line.first; line.last; len(w); <K>; <K>; True; Fraction(3, 2); (<N> + <N>); (<N> - <N>);
        (<N> * <K>); (<N> // <K>); (<N> % <K>); (<N> / Fraction(<K>)); abs(<N>); round(<N>);
        int(<N>); math.ceil(<N>); min(<N>, <N>); max(<S>, default=<N>); min(<S>, key=abs); <S>[<K>];
        <S>[<N> % 3]; len(<S>); len(<U>); (<N> if <B> else <N>); (<N> or <N>); <B>; sum(<S>[:2]);
        <S>.index(<N>); <S>.count(<N>); bisect.bisect(w, <N>); {<N>: <N>, <N>: <K>}.get(<N>, <K>);
        (<N> >> 1); (<N> & 3); divmod(<N>, <K>)[1]; max(<U>); Fraction(<N>, <K>)
    """,
    "K": "-3; -2; -1; 0; 1; 2; 3",
    "B": """
        (<N> < <N>); (<N> == <N>); (<N> in <S>); (<N> in <U>); (not <S>); (<S> == <S>);
        (<S> <= <S>); (<U> <= <U>); (<U> == <U>); isinstance(<N>, int); (type(<N>) is int);
        (<S> != <S>); (<N> >= 0.5); isinstance(<S>, tuple); any(<S>[:2])
    """,
    "S": """
        w; w; v; line.nodes; (<N>, <N>); [<N>]; <S>[<K>:]; <S>[:<K>]; <S>[::-1]; <S>[<K>:<K>:<K>];
        range(<N>, <N>, <K>); sorted(<S>); list(<S>); tuple(<S>); (<S> + <S>); sorted(<U>);
        (<S> or <S>); <S>[:len(v)]
    """,
    "U": "{<N>, <N>}; frozenset(<S>[:2]); (<U> | <U>); (<U> & <U>); (<U> - <U>)",
}
RULES = {name: [each.strip() for each in text.split(";")] for name, text in GRAMMAR.items()}
LEAVES = {"N": ["line.first", "line.last", "len(w)", "2", "(w or [0])[-1]"], "K": RULES["K"]}
LEAVES |= {"B": ["(not w)"], "S": ["w", "v", "(0, 1)"], "U": ["{0, line.first}"]}
BODY = """
w, v = line.wanting(F1), line.wanting(F2)
try:
    x = {}
except (IndexError, ZeroDivisionError, ValueError) as error:
    return 999, isinstance(error, IndexError) + 2 * isinstance(error, ValueError)
return math.floor(x * 12), (type(x) is int) + 2 * (type(x) is bool)
"""


def expression(chance, name="N", depth=3):
    text = chance.choice((RULES if depth > 0 else LEAVES)[name])
    return re.sub(r"<(\w)>", lambda match: expression(chance, match[1], depth - 1), text)


def is_followed(seed):
    chance, agents = random.Random(seed), (None, 2)[seed % 2]
    lines = [
        chance.choice(list(instances(chance.randint(-4, 2), nodes, agents or chance.randint(0, 3))))
        for nodes in (3, 3, 3, 4, 4, 4, 5, 5, 5, 6)
    ]
    text = expression(chance)
    try:
        assert_paths_agree(function_rule(BODY.format(text)), lines, agents, may_add_errors=True)
    except Unsupported:
        return False
    except AssertionError as error:
        raise AssertionError(f"{text}: {error}") from error
    return True


def test_seeded_expressions():
    assert sum(map(is_followed, range(30))) >= 20
