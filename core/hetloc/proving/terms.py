"""Builds Z3's terms. Wherever a term or formula is taken, a plain number or bool will do."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

import z3

from hetloc.proving.session import Undecided, session

Term: TypeAlias = z3.ArithRef
Formula: TypeAlias = z3.BoolRef
Model: TypeAlias = z3.ModelRef
Renaming: TypeAlias = list[tuple[z3.ExprRef, z3.ExprRef]]
_Operator: TypeAlias = Callable[[Term, Term], z3.ExprRef]
_DIGITS_OF_A_ROOT = 12
_DEEPEST_MAXIMUM = 8


class _Kept:
    """An expression that lasts as long as its session, and is quick to make.

    Z3's own wrappers spend twenty calls into the library on each operator. Z3 also reuses the
    number of a freed expression, so its models would depend on when Python frees them.
    """

    def __init__(self, ast: z3.Ast, context: z3.Context) -> None:
        self.ast, self.ctx = ast, context
        z3.Z3_inc_ref(context.ref(), ast)

    def __del__(self) -> None:
        pass


class _Formula(_Kept, z3.BoolRef):  # type: ignore[misc]
    pass


def _arithmetic(make: Callable[..., z3.Ast]) -> tuple[_Operator, _Operator]:
    """An operator's method, and its reflection."""

    def apply(one: Term, other: Term) -> Term:
        parts = of_one_sort(one, other)
        return _like(parts[0], make(parts[0].ctx_ref(), 2, _array(parts)))

    return apply, lambda one, other: apply(other, one)


def _relation(make: Callable[..., z3.Ast]) -> _Operator:
    def apply(one: Term, other: Term) -> Formula:
        one, other = of_one_sort(one, other)
        return _Formula(make(one.ctx_ref(), one.ast, other.ast), one.ctx)

    return apply


class _Term(_Kept, z3.ArithRef):  # type: ignore[misc]
    __add__, __radd__ = _arithmetic(z3.Z3_mk_add)
    __sub__, __rsub__ = _arithmetic(z3.Z3_mk_sub)
    __mul__, __rmul__ = _arithmetic(z3.Z3_mk_mul)
    __lt__, __le__ = _relation(z3.Z3_mk_lt), _relation(z3.Z3_mk_le)
    __gt__, __ge__ = _relation(z3.Z3_mk_gt), _relation(z3.Z3_mk_ge)
    __eq__, __hash__ = _relation(z3.Z3_mk_eq), z3.ArithRef.__hash__


class _RealTerm(_Term):
    pass


def _like(expression: z3.ExprRef, ast: z3.Ast) -> z3.ExprRef:
    """Wraps a new expression that has this one's sort."""
    if isinstance(expression, z3.BoolRef):
        return _Formula(ast, expression.ctx)
    return (_RealTerm if is_real(expression) else _Term)(ast, expression.ctx)


def _array(parts: Sequence[z3.ExprRef]) -> object:
    return (z3.Ast * len(parts))(*[part.ast for part in parts])


def _variable(wrapper: type[_Kept], name: str, sort: Callable[..., z3.Sort]) -> z3.ExprRef:
    context = session().context
    symbol = z3.Z3_mk_string_symbol(context.ref(), name)
    return wrapper(z3.Z3_mk_const(context.ref(), symbol, sort(context.ref())), context)


def integer(name: str) -> Term:
    return _variable(_Term, name, z3.Z3_mk_int_sort)


def real(name: str) -> Term:
    return _variable(_RealTerm, name, z3.Z3_mk_real_sort)


def boolean(name: str) -> Formula:
    return _variable(_Formula, name, z3.Z3_mk_bool_sort)


def as_term(value: Term) -> Term:
    if isinstance(value, z3.ExprRef):
        return value
    if not isinstance(value, int | Fraction):
        raise TypeError(f"{value!r} is no exact number")
    constants, key = session().constants, (type(value), value)
    if key not in constants:
        context, is_whole = session().context, isinstance(value, int)
        sort = (z3.Z3_mk_int_sort if is_whole else z3.Z3_mk_real_sort)(context.ref())
        ast = z3.Z3_mk_numeral(context.ref(), str(+value), sort)
        constants[key] = (_Term if is_whole else _RealTerm)(ast, context)
    return constants[key]


def is_real(term: Term) -> bool:
    """Whether its sort is Real, and not Int."""
    if isinstance(term, _Term):
        return isinstance(term, _RealTerm)
    sort = z3.Z3_get_sort(term.ctx_ref(), term.ast)
    return bool(z3.Z3_get_sort_kind(term.ctx_ref(), sort) == z3.Z3_REAL_SORT)


def as_real(value: Term) -> Term:
    term = as_term(Fraction(value) if isinstance(value, int) else value)
    return term if is_real(term) else z3.ToReal(term)


def of_one_sort(*values: Term) -> list[Term]:
    """The values as terms, all Real if any is."""
    parts = [value if type(value) is _Term else as_term(value) for value in values]
    return list(map(as_real, values)) if any(map(is_real, parts)) else parts


def floor(term: Term) -> Term:
    """Of a real term."""
    session().has_rounding = True
    return _Term(z3.Z3_mk_real2int(term.ctx_ref(), term.ast), term.ctx)


def as_formula(value: Formula) -> Formula:
    if not isinstance(value, bool):
        return value
    context = session().context
    return _Formula((z3.Z3_mk_true if value else z3.Z3_mk_false)(context.ref()), context)


def _joined(make: Callable[..., z3.Ast], parts: list[z3.ExprRef]) -> z3.ExprRef:
    if len(parts) == 1:
        return parts[0]
    return _like(parts[0], make(parts[0].ctx_ref(), len(parts), _array(parts)))


def all_of(formulas: Iterable[Formula]) -> Formula:
    parts = [as_formula(formula) for formula in formulas if formula is not True]
    return _joined(z3.Z3_mk_and, parts or [as_formula(True)])


def any_of(formulas: Iterable[Formula]) -> Formula:
    parts = [as_formula(formula) for formula in formulas if formula is not False]
    return _joined(z3.Z3_mk_or, parts or [as_formula(False)])


def negation(formula: Formula) -> Formula:
    part = as_formula(formula)
    return _Formula(z3.Z3_mk_not(part.ctx_ref(), part.ast), part.ctx)


def implies(condition: Formula, consequence: Formula) -> Formula:
    one, other = as_formula(condition), as_formula(consequence)
    return _Formula(z3.Z3_mk_implies(one.ctx_ref(), one.ast, other.ast), one.ctx)


def choice(condition: Formula, if_true: Term, if_false: Term) -> Term:
    if isinstance(condition, bool):
        return if_true if condition else if_false
    one, other = of_one_sort(if_true, if_false)
    return _like(one, z3.Z3_mk_ite(one.ctx_ref(), condition.ast, one.ast, other.ast))


def total(terms: Iterable[Term]) -> Term:
    parts = of_one_sort(*terms)
    return _joined(z3.Z3_mk_add, parts or [as_term(0)])


def times(factor: Term, term: Term) -> Term:
    if isinstance(factor, int):
        return term if factor == 1 else factor * term
    one, other = of_one_sort(factor, term)
    return one * other


def larger(one: Term, other: Term) -> Term:
    one, other = of_one_sort(one, other)
    return choice(one >= other, one, other)


def distance(one: Term, other: Term) -> Term:
    one, other = of_one_sort(one, other)
    return larger(one - other, other - one)


def fresh(name: str, like: Sequence[Term]) -> Term:
    """A variable that no formula has yet, and that can equal any of these terms."""
    return (real if any(map(is_real, like)) else integer)(f"{name}{next(session().numbers)}")


def at_least(term: Term, facts: list[Formula], depth: int = _DEEPEST_MAXIMUM) -> Term:
    """A term that can be this one, and no less, once ``facts`` has what is added to it.

    Each maximum becomes a variable above both its parts, which spares the solver a case split.
    """
    if not depth or not (z3.is_add(term) or z3.is_app_of(term, z3.Z3_OP_ITE)):
        return term
    if z3.is_add(term):
        return total(at_least(part, facts, depth - 1) for part in term.children())
    condition, *branches = term.children()
    one, other = (at_least(branch, facts, depth - 1) for branch in branches)
    if not term.eq(larger(*branches)):
        return choice(condition, one, other)
    above = fresh("above", branches)
    facts += [above >= one, above >= other]
    return above


def between(low: Term, term: Term, high: Term) -> Formula:
    low, term, high = of_one_sort(low, term, high)
    return all_of([low <= term, term <= high])


def renamed(expression: z3.ExprRef, renaming: Renaming) -> z3.ExprRef:
    """Z3 raises if a pair differs in sort."""
    old, new = (_array([pair[side] for pair in renaming]) for side in (0, 1))
    ast = z3.Z3_substitute(expression.ctx_ref(), expression.ast, len(renaming), old, new)
    return _like(expression, ast)


def _evaluated(model: Model, expression: z3.ExprRef) -> z3.ExprRef:
    """Any value will do for a variable that the model leaves open."""
    found = (z3.Ast * 1)()
    if not z3.Z3_model_eval(model.ctx.ref(), model.model, expression.ast, True, found):
        raise Undecided("a model could not be read")
    return _like(expression, found[0])


def value_in(model: Model, term: Term) -> Any:
    """An int or a Fraction, by the term's sort. An irrational value is rounded."""
    if type(term) is int:
        return term
    value = _evaluated(model, as_term(term))
    if is_real(value) and z3.is_algebraic_value(value):
        value = model.eval(value).approx(_DIGITS_OF_A_ROOT)
    text = z3.Z3_get_numeral_string(value.ctx_ref(), value.ast)
    return Fraction(text) if is_real(value) else int(text)


def holds_in(model: Model, formula: Formula) -> bool:
    if isinstance(formula, bool):
        return formula
    value = _evaluated(model, formula)
    return bool(z3.Z3_get_bool_value(value.ctx_ref(), value.ast) == z3.Z3_L_TRUE)
