"""What Python's operators and built-in functions mean, as Lean terms."""

from collections.abc import Sequence
from fractions import Fraction
from functools import reduce

from attrs import evolve

from hetloc.lean import terms
from hetloc.lean.evaluation import constant
from hetloc.lean.terms import (
    FALSE,
    NUMBERS,
    TRUE,
    ListOf,
    Option,
    Order,
    Points,
    Sort,
    Term,
    Tuple,
    Type,
    arithmetic,
    compare,
    number,
    parts_of,
    tuple_of,
)

MAX_UNROLLED = 64


class UntranslatableError(Exception):
    """What was met, to follow "it has"."""


def join(first: Type, second: Type) -> Type:
    """The type that holds the values of both."""
    for one, other in ((first, second), (second, first)):
        if one == other or other is Sort.NEVER or one is Sort.LOTTERY:
            return one
    for one, other in ((first, second), (second, first)):
        match one, other:
            case (Sort.NONE, Option()):
                return other
            case (Option(a), Option(b)):
                return Option(join(a, b))
            case (Option(a), _) if other is not Sort.NONE:
                return Option(join(a, other))
            case (Sort.NONE, _):
                return Option(other)
            case (Sort.RAT, Sort.INT | Sort.BOOL) | (Sort.INT, Sort.BOOL):
                return one
            case (Tuple((only,)), Sort.INT | Sort.RAT):
                return Tuple((join(only, other),))
            case (Tuple(a), Tuple(b)) if len(a) == len(b):
                return Tuple(
                    tuple(map(join, a, b)), first.fields if isinstance(first, Tuple) else ()
                )
            case (Tuple() | ListOf(), Tuple() | ListOf()):
                return ListOf(join(item_type(one), item_type(other)))
    names = " and ".join(map(terms.type_text, (first, second)))
    raise UntranslatableError(f"values of two types, {names}, in one place")


def item_type(kind: Type) -> Type:
    if isinstance(kind, ListOf):
        return kind.item
    if not isinstance(kind, Tuple):
        raise UntranslatableError(f"the type {terms.type_text(kind)} where a short list is needed")
    return reduce(join, kind.items)


def converted(term: Term, kind: Type, placement: Type | None = None) -> Term:
    """The term as one of a wider type. ``placement`` is needed to make a lottery of one."""
    own, args = term.type, term.args
    if own == kind:
        return term
    if own is Sort.NEVER or term.op == "none" or (term.op == "list" and not args):
        return evolve(term, type=kind)
    if term.op in ("let", "if", "match"):
        kept = 1 if term.op == "if" else 2
        ends = [converted(each, kind, placement) for each in args[kept:]]
        return evolve(term, args=(*args[:kept], *ends), type=kind)
    match own, kind:
        case (_, Sort.LOTTERY) if placement is not None:
            return Term("certain", (converted(term, placement),), kind)
        case (Sort.INT, Sort.RAT):
            return terms.as_rational(term)
        case (Sort.BOOL, Sort.INT | Sort.RAT):
            return Term("if", (truth(term), number(1, kind), number(0, kind)), kind)
        case (Sort.INT | Sort.RAT, Tuple((only,))):
            return tuple_of([converted(term, only)])
        case (Tuple(given), Tuple(wanted)) if len(given) == len(wanted):
            return Term("tuple", tuple(map(converted, parts_of(term), wanted)), kind)
        case (Tuple(), ListOf(wanted)):
            return Term(
                "list", tuple(converted(x, wanted, placement) for x in parts_of(term)), kind
            )
        case (ListOf(given), ListOf(wanted)):
            each = terms.name("each", given)
            return Term("map", (Term("fun", (each, converted(each, wanted)), wanted), term), kind)
        case (Sort.NONE, Option()):
            return evolve(terms.NONE, type=kind)
        case (Option(given), Option()):
            held = terms.name("held", given)
            return matching([term], [held], converted(held, kind), terms.NONE)
        case (_, Option(wanted)):
            return Term("some", (converted(term, wanted),), kind)
    found, needed = map(terms.type_text, (own, kind))
    raise UntranslatableError(f"a value of type {found} where {needed} is needed")


def alike(*given: Term, placement: Type | None = None) -> list[Term]:
    kind = reduce(join, [each.type for each in given])
    return [converted(each, kind, placement) for each in given]


def numbers(*given: Term) -> list[Term]:
    found = alike(*given)
    if found[0].type not in (*NUMBERS, Sort.BOOL):
        raise UntranslatableError(f"arithmetic on the type {terms.type_text(found[0].type)}")
    return [converted(each, Sort.INT) if each.type is Sort.BOOL else each for each in found]


def choice(condition: Term, then: Term, otherwise: Term, placement: Type | None = None) -> Term:
    """A branch that raises is left out: Lean's functions have a value everywhere."""
    if condition == TRUE or otherwise.type is Sort.NEVER:
        return then
    if condition == FALSE or then.type is Sort.NEVER:
        return otherwise
    sides = alike(then, otherwise, placement=placement)
    return Term("if", (condition, *sides), sides[0].type)


def matching(
    options: Sequence[Term],
    held: Sequence[Term],
    present: Term,
    absent: Term,
    placement: Type | None = None,
) -> Term:
    sides = alike(present, absent, placement=placement)
    return Term("match", (tuple_of(options), tuple_of(held), *sides), sides[0].type)


def binding(pattern: Term, value: Term, body: Term) -> Term:
    if body == pattern:
        return value
    return body if body.type is Sort.NEVER else Term("let", (pattern, value, body), body.type)


def boolean(formula: Term) -> Term:
    return Term("decide", (formula,), Sort.BOOL)


def negated(formula: Term) -> Term:
    if formula in (TRUE, FALSE):
        return FALSE if formula == TRUE else TRUE
    return formula.args[0] if formula.op == "¬" else terms.negation(formula)


def every(formulas: Sequence[Term]) -> Term:
    return FALSE if FALSE in formulas else terms.both(*[f for f in formulas if f != TRUE])


def some(formulas: Sequence[Term]) -> Term:
    return TRUE if TRUE in formulas else terms.either(*[f for f in formulas if f != FALSE])


def truth(term: Term) -> Term:
    match term.type:
        case Sort.BOOL:
            return term.args[0] if term.op == "decide" else Term("holds", (term,), Sort.PROP)
        case Sort.INT | Sort.RAT:
            return negated(ordering(term, "=", number(0)))
        case Sort.NONE:
            return FALSE
        case Option(inner):
            held = terms.name("held", inner)
            return truth(matching([term], [held], boolean(truth(held)), boolean(FALSE)))
    return ordering(size(term), ">", number(0))


def is_none(term: Term) -> Term:
    if not isinstance(term.type, Option):
        return TRUE if term.type is Sort.NONE else FALSE
    return truth(matching([term], [terms.name("_", term.type.item)], boolean(FALSE), boolean(TRUE)))


def ordering(left: Term, op: str, right: Term) -> Term:
    """A comparison. Tuples are compared item by item, as Python does."""
    if isinstance(left.type, Tuple) and isinstance(right.type, Tuple):
        if len(left.type.items) != len(right.type.items):
            raise UntranslatableError("a comparison of tuples of different lengths")
        pairs = list(zip(parts_of(left), parts_of(right), strict=True))
        if op == "=":
            return every([ordering(a, op, b) for a, b in pairs])
        result, strictly = ordering(pairs[-1][0], op, pairs[-1][1]), "<" if op in "<≤" else ">"
        for a, b in reversed(pairs[:-1]):
            result = some([ordering(a, strictly, b), every([ordering(a, "=", b), result])])
        return result
    if op == "=" and Sort.NONE in (left.type, right.type):
        return every([is_none(left), is_none(right)])
    if op == "=" and isinstance(kind := join(left.type, right.type), Option):
        held = [terms.name(text, kind.item) for text in ("one", "other")]
        same = boolean(ordering(held[0], op, held[1]))
        neither = boolean(every([is_none(left), is_none(right)]))
        return truth(matching(alike(left, right), held, same, neither))
    if isinstance(left.type, Points) or isinstance(right.type, Points):
        raise UntranslatableError("a comparison of whole lists of agents")
    left, right = numbers(left, right)
    if (gap := constant(left - right)) is None:
        return compare(left, op, right)
    return TRUE if op in ("<≤" if gap < 0 else ">≥" if gap else "=≤≥") else FALSE


def calculation(left: Term, op: str, right: Term) -> Term:
    if op == "+" and isinstance(left.type, Tuple | ListOf | Points):
        return concatenation(left, right)
    for items, count in ((left, right), (right, left)):
        if op == "*" and isinstance(items.type, Tuple):
            if constant(count) is None and len(items.type.items) == 1:
                return _copies(numbers(*parts_of(items))[0], converted(count, Sort.INT))
            return tuple_of(parts_of(items) * whole_constant(count))
    left, right = numbers(left, right)
    if op == "/":
        return arithmetic(op, terms.as_rational(left), terms.as_rational(right))
    if op in ("//", "%"):
        if (constant(right) or 0) <= 0:
            raise UntranslatableError(f"{op} by what is not a positive constant")
        if left.type is Sort.RAT:
            quotient = floor(arithmetic("/", left, right))
            multiple = right * terms.as_rational(quotient)
            return quotient if op == "//" else left - multiple
    return arithmetic(op, left, right)


def _copies(point: Term, count: Term) -> Term:
    assert isinstance(point.type, Sort)
    nothing = Term("sorted", (Term("list", (), ListOf(point.type)),), Points(point.type))
    return Term("padded", (point, count, nothing), nothing.type)


def _merged(points: Term, phantoms: Term) -> Term | None:
    """The points with others put in, if those are a few points and copies of them."""
    assert isinstance(points.type, Points)
    if phantoms.op == "sorted" and phantoms.args[0].op == "list" and not phantoms.args[0].args:
        return points
    if phantoms.op in ("insort", "padded") and (inner := _merged(points, phantoms.args[-1])):
        point, *count, _ = phantoms.args
        kind = Points(points.type.item, Order.UNKNOWN)
        return Term(phantoms.op, (converted(point, kind.item), *count, inner), kind)
    return None


def power(base: Term, exponent: Term) -> Term:
    if (value := constant(base)) is None or (times := whole_constant(exponent)) < 0:
        raise UntranslatableError("a power that is not a constant")
    return number(value**times, base.type)


def opposite(term: Term) -> Term:
    (term,) = numbers(term)
    return Term("neg", (term,), term.type)


def absolute(term: Term) -> Term:
    (term,) = numbers(term)
    return Term("abs", (term,), term.type)


def floor(term: Term) -> Term:
    (term,) = numbers(term)
    return term if term.type is Sort.INT else Term("Rat.floor", (term,), Sort.INT)


def whole_constant(term: Term) -> int:
    value = constant(term)
    if value is None or value.denominator != 1 or abs(value) > MAX_UNROLLED:
        raise UntranslatableError(
            "a number that varies, or is large, where a small constant is needed"
        )
    return value.numerator


def fixed_items(term: Term) -> list[Term]:
    if term.op == "list" and not term.args:
        return []
    if not isinstance(term.type, Tuple):
        raise UntranslatableError("a loop over a list whose length is not fixed")
    return parts_of(term)


def is_fixed(term: Term) -> bool:
    return isinstance(term.type, Tuple) or (term.op == "list" and not term.args)


def concatenation(left: Term, right: Term) -> Term:
    if is_fixed(left) and is_fixed(right):
        return tuple_of(fixed_items(left) + fixed_items(right))
    if isinstance(left.type, Points) and isinstance(right.type, Points):
        wider = Points(Sort.RAT if Sort.RAT in (left.type.item, right.type.item) else Sort.INT)
        for points, extra in ((left, right), (right, left)):
            if (
                isinstance(points.type, Points)
                and points.type.item is wider.item
                and (merged := _merged(points, extra))
            ):
                return merged
        raise UntranslatableError("two lists of agents joined into one")
    for points, extra in ((left, right), (right, left)):
        if not extra.args and is_fixed(extra):
            return points
        if isinstance(points.type, Points):
            kind = evolve(points.type, order=Order.UNKNOWN)
            for each in fixed_items(extra):
                points = Term("insort", (converted(each, kind.item), points), kind)
            return points
    joined = ListOf(join(item_type(left.type), item_type(right.type)))
    return Term("++", (converted(left, joined), converted(right, joined)), joined)


def nodes(first: Term, last: Term) -> Term:
    return Term("tuple", (first, last), Sort.NODES)


def node_ends(term: Term) -> list[Term]:
    return parts_of(evolve(term, type=Tuple((Sort.INT, Sort.INT))))


def size(term: Term) -> Term:
    if is_fixed(term):
        return number(len(fixed_items(term)))
    if term.type is Sort.NODES:
        first, last = node_ends(term)
        return Term("max", (last - first + 1, number(0)), Sort.INT)
    if not isinstance(term.type, Points | ListOf):
        raise UntranslatableError(f"the length of a value of type {terms.type_text(term.type)}")
    return terms.length(term)


def count_below(points: Term, op: str, limit: Term) -> Term:
    """How many of the points are ``<`` or ``≤`` the limit."""
    assert isinstance(points.type, Points)
    if points.type.item is Sort.INT and limit.type is Sort.RAT:
        limit = floor(limit) if op == "≤" else opposite(floor(opposite(limit)))
    function = "bisect_right" if op == "≤" else "bisect_left"
    return Term(function, (points, converted(limit, points.type.item)), Sort.INT)


def contains(items: Term, each: Term) -> Term:
    if items.type is Sort.NODES:
        first, last = node_ends(items)
        each = converted(each, Sort.INT)
        return every([ordering(first, "≤", each), ordering(each, "≤", last)])
    if isinstance(items.type, Points):
        return compare(count_below(items, "<", each), "<", count_below(items, "≤", each))
    return some([ordering(each, "=", other) for other in fixed_items(items)])


def element(items: Term, index: Term) -> Term:
    index, known = converted(index, Sort.INT), constant(index)
    match items.type:
        case Points(order=Order.RISING):
            return terms.item(items, index)
        case Points(order=Order.FALLING):
            mirrored = number(-1) - index if known is None else number(-1 - known)
            return terms.item(items, mirrored)
        case Points(point, Order.REPORTED) if items.op == "field":
            return Term("item", (terms.field(items.args[0], "agents", Sort.AGENTS), index), point)
        case Points():
            raise UntranslatableError("an index into a list that is not sorted")
        case Sort.NODES:
            first, last = node_ends(items)
            forwards = first if known == 0 else first + index
            backwards = last if known == -1 else last + 1 + index
            return choice(ordering(index, "<", number(0)), backwards, forwards)
    options = fixed_items(items)
    if known is not None:
        return options[int(known)] if -len(options) <= known < len(options) else terms.NEVER
    result = options[-1]
    for at, option in reversed(list(enumerate(options[:-1]))):
        is_it = some([compare(index, "=", at), compare(index, "=", at - len(options))])
        result = choice(is_it, option, result)
    return result


def section(items: Term, start: Term | None, stop: Term | None, step: int) -> Term:
    if is_fixed(items):
        ends = [None if end is None else whole_constant(end) for end in (start, stop)]
        return tuple_of(fixed_items(items)[ends[0] : ends[1] : step])
    if start is None and stop is None and step in (1, -1):
        return items if step == 1 else reversal(items)
    if step != 1 or not isinstance(items.type, Points) or items.type.order is not Order.RISING:
        raise UntranslatableError("a slice with a step, or of a list that is not sorted")
    return between(items, start, stop)


def between(points: Term, start: Term | None, stop: Term | None) -> Term:
    start = number(0) if start is None else converted(start, Sort.INT)
    stop = size(points) if stop is None else converted(stop, Sort.INT)
    return Term("slice", (points, start, stop), points.type)


def reversal(items: Term) -> Term:
    if not isinstance(items.type, Points):
        return tuple_of(reversed(fixed_items(items)))
    turned = {Order.RISING: Order.FALLING, Order.FALLING: Order.RISING}
    return evolve(items, type=Points(items.type.item, turned.get(items.type.order, Order.UNKNOWN)))


def in_order(items: Term, point: Sort) -> Term:
    if isinstance(items.type, Points):
        return evolve(items, type=Points(items.type.item))
    if is_fixed(items) and len(fixed_items(items)) <= 2:
        given = fixed_items(items)
        return tuple_of([extreme(op, given) for op in ("min", "max")]) if given[1:] else items
    ordered = Term("sorted", (converted(items, ListOf(point)),), Points(point))
    if not is_fixed(items):
        return ordered
    return tuple_of(terms.item(ordered, at) for at in range(len(fixed_items(items))))


def extreme(op: str, options: Sequence[Term]) -> Term:
    return reduce(lambda a, b: Term(op, (a, b), a.type), numbers(*options))


def total(items: Term) -> Term:
    if is_fixed(items):
        return reduce(
            lambda a, b: calculation(a, "+", b), numbers(*fixed_items(items) or [number(0)])
        )
    if not isinstance(items.type, Points):
        items = converted(items, ListOf(join(item_type(items.type), Sort.INT)))
    assert isinstance(items.type, Points | ListOf)
    return Term("List.sum", (items,), items.type.item)


def isolated(term: Term, unknown: Term) -> tuple[Fraction, Term | None]:
    """The term as a multiple of the unknown, plus a rest without it, or None for nothing."""
    if term == unknown:
        return Fraction(1), None
    if unknown not in terms.subterms(term):
        return Fraction(0), term
    if term.op == "Rat.ofInt":
        return isolated(term.args[0], unknown)
    if term.op == "neg":
        multiple, rest = isolated(term.args[0], unknown)
        return -multiple, None if rest is None else opposite(rest)
    if term.op in ("+", "-"):
        (a, left), (b, right) = (isolated(side, unknown) for side in term)
        if right is None or left is None:
            rest = left if right is None else right if term.op == "+" else opposite(right)
        else:
            rest = calculation(left, term.op, right)
        return a + b if term.op == "+" else a - b, rest
    for inner, factor in (term.args, term.args[::-1]) if term.op in ("*", "/") else ():
        if (value := constant(factor)) and (term.op == "*" or factor is term.args[1]):
            multiple, rest = isolated(inner, unknown)
            scaled = None if rest is None else calculation(rest, term.op, factor)
            return multiple * value if term.op == "*" else multiple / value, scaled
    raise UntranslatableError("a test of each agent that is not a comparison with a point")


def range_where(points: Term, each: Term, test: Term) -> tuple[Term | None, Term | None]:
    """The first and last-but-one ranks of the points that pass a test; None for an open end."""
    if test.op == "∧":
        (a, b), (c, d) = (range_where(points, each, side) for side in test)
        starts, stops = ([end for end in ends if end is not None] for ends in ((a, c), (b, d)))
        return extreme("max", starts) if starts else None, extreme("min", stops) if stops else None
    if test.op == "¬" and test.args[0].op in _CONTRARY:
        return range_where(points, each, evolve(test.args[0], op=_CONTRARY[test.args[0].op]))
    if test.op == "=":
        return range_where(points, each, every([evolve(test, op=op) for op in "≥≤"]))
    if test.op not in _CONTRARY:
        raise UntranslatableError("a test of each agent that does not pick out an interval")
    left, right = test.args
    if left.op == right.op == "abs":
        near, far = (left, right) if test.op in "<≤" else (right, left)
        return _range_nearer(
            points, _centre(near, each), _centre(far, each), is_strict=test.op in "<>"
        )
    multiple, rest = isolated(left - right, each)
    if not multiple:
        raise UntranslatableError("a test of each agent that does not depend on her")
    limit = number(0) if rest is None else rest
    if multiple > 0:
        limit = limit.args[0] if limit.op == "neg" else opposite(limit)
    if abs(multiple) != 1:
        limit = calculation(limit, "/", number(abs(multiple)))
    is_upper, is_strict = (test.op in "<≤") == (multiple > 0), test.op in "<>"
    rank = count_below(points, "<" if is_upper == is_strict else "≤", limit)
    return (None, rank) if is_upper else (rank, None)


def _centre(distance: Term, each: Term) -> Term:
    multiple, rest = isolated(distance.args[0], each)
    if abs(multiple) != 1:
        raise UntranslatableError("a comparison of what are not two distances")
    rest = number(0) if rest is None else rest
    return rest if multiple < 0 else rest.args[0] if rest.op == "neg" else opposite(rest)


def _range_nearer(points: Term, near: Term, far: Term, *, is_strict: bool) -> tuple[Term, Term]:
    """The ranks of the points that are nearer to one point than to another, or as near."""
    middle, everyone = calculation(calculation(near, "+", far), "/", number(2)), size(points)
    below, up_to = (count_below(points, op, middle) for op in "<≤")
    start = choice(
        ordering(near, "≥" if is_strict else ">", far), up_to if is_strict else below, number(0)
    )
    stop = choice(ordering(near, "<", far), below if is_strict else up_to, everyone)
    return (choice(ordering(near, "=", far), everyone, start) if is_strict else start), stop


_CONTRARY = {"<": "≥", "≤": ">", ">": "≤", "≥": "<"}
