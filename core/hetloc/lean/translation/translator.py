"""Translates Python functions into Lean definitions that keep their names and their shape."""

import ast
import inspect
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial, reduce
from types import FunctionType
from typing import TYPE_CHECKING, TypeAlias

from attrs import define, evolve, field

from hetloc.lean import terms
from hetloc.lean.evaluation import Definition
from hetloc.lean.terms import (
    FALSE,
    TRUE,
    ListOf,
    NotExportableError,
    Option,
    Points,
    Sort,
    Term,
    Tuple,
    Type,
    number,
    tuple_of,
)
from hetloc.lean.translation import operations as do
from hetloc.lean.translation.operations import UntranslatableError
from hetloc.lean.translation.values import (
    Closure,
    Known,
    Library,
    Native,
    Scope,
    Table,
    Value,
    as_term,
    bound_arguments,
    compared,
    lifted,
    looked_up,
    object_of,
    occurrences,
    outer_value,
    syntax_of,
    unbound,
)
from hetloc.text import quoted

if TYPE_CHECKING:
    from hetloc.lean.translation.encoding import Encoding

MAX_DEPTH = 20
MAX_STATEMENTS = 3000


Next: TypeAlias = Callable[[Scope], Term]
_OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/"}
_OPERATORS |= {ast.FloorDiv: "//", ast.Mod: "%"}
_JUMPS = (ast.Return, ast.Raise, ast.Break, ast.Continue)


def _none_test(node: ast.expr) -> tuple[ast.expr, bool] | None:
    """The subject of ``is None`` or ``is not None``, and whether it is the first."""
    match node:
        case ast.Compare(subject, [ast.Is() | ast.IsNot() as op], [ast.Constant(None)]):
            return subject, isinstance(op, ast.Is)
    return None


@define
class Translator:
    """Walks a function's syntax tree, and builds its Lean definition.

    :param inlines: put each function's body where it is called, and define nothing.
    """

    encoding: "Encoding"
    inlines: bool = False
    definitions: dict[str, Definition] = field(factory=dict)
    _made: dict[object, Definition] = field(factory=dict)
    _depth: int = 0
    _statements: int = 0

    def define(self, name: str, callee: object, line: Term) -> Definition:
        """The rule itself, which gives a lottery."""
        function, args = unbound(Known(callee), [line])
        with self._at(syntax_of(function), function):
            return self._definition(
                name, function, bound_arguments(function, args, {}), Sort.LOTTERY
            )

    def inlined(self, callee: object, args: Sequence[Value], taken: frozenset[str]) -> Term:
        function, args = unbound(Known(callee), args)
        with self._at(syntax_of(function), function):
            return self._body(Scope(function, bound_arguments(function, args, {}), taken))

    @contextmanager
    def _at(self, node: ast.stmt | ast.expr, function: FunctionType) -> Iterator[None]:
        try:
            yield
        except UntranslatableError as error:
            code = quoted(ast.unparse(node).partition("\n")[0])
            raise NotExportableError(
                f"line {node.lineno}, in {function.__name__}, has {error}, which hetloc cannot "
                f"write in Lean: {code}"
            ) from None

    def _definition(
        self, name: str, function: FunctionType, given: Mapping[str, Value], kind: Type | None
    ) -> Definition:
        inside = {
            key: terms.name(terms.identifier(key), each.type) if isinstance(each, Term) else each
            for key, each in given.items()
        }
        key = function, *[v if isinstance(v, Term) else id(object_of(v)) for v in inside.values()]
        if key not in self._made:
            body = self._body(Scope(function, inside))
            body = do.converted(body, kind or body.type, self.encoding.placement)
            while (text := terms.identifier(name)) in self.definitions:
                name += "_"
            parameters = tuple(each for each in inside.values() if isinstance(each, Term))
            summary = inspect.cleandoc(function.__doc__ or "").partition("\n\n")[0]
            made = Definition(text, parameters, body, "" if kind else summary)
            self._made[key] = self.definitions[text] = made
        return self._made[key]

    def _body(self, scope: Scope, syntax: ast.FunctionDef | ast.Lambda | None = None) -> Term:
        syntax = syntax or syntax_of(scope.function)
        if self._depth >= MAX_DEPTH:
            raise UntranslatableError("recursion")
        self._depth += 1
        try:
            if isinstance(syntax, ast.Lambda):
                return self.term(syntax.body, scope)
            return self._block(syntax.body, scope, lambda _: terms.NONE, None)
        finally:
            self._depth -= 1

    def _block(
        self, code: Sequence[ast.stmt], scope: Scope, after: Next, loop: tuple[Next, Next] | None
    ) -> Term:
        """:param loop: where ``continue`` and ``break`` lead."""
        if not code:
            return after(scope)
        node = code[0]

        def rest(scope: Scope) -> Term:
            return self._block(code[1:], scope, after, loop)

        with self._at(node, scope.function):
            self._statements += 1
            if self._statements > MAX_STATEMENTS:
                raise UntranslatableError("too many branches")
            match node:
                case ast.Return(value):
                    return terms.NONE if value is None else self.term(value, scope)
                case ast.Raise():
                    return terms.NEVER
                case (
                    ast.Pass() | ast.Assert() | ast.Expr(ast.Constant()) | ast.AnnAssign(value=None)
                ):
                    return rest(scope)
                case ast.Expr(ast.Call(ast.Name("print"))):
                    return rest(scope)
                case ast.Continue() | ast.Break() if loop:
                    return loop[isinstance(node, ast.Break)](scope)
                case ast.Assign([ast.Tuple(targets)], ast.Tuple(values)) if _are_matched(
                    targets, values
                ):
                    given = [self.value(each, scope) for each in values]
                    return self._all_assigned(zip(targets, given, strict=True), scope, rest)
                case ast.Assign([target], value) | ast.AnnAssign(target, _, ast.expr() as value):
                    return self._assigned(target, self.value(value, scope), scope, rest)
                case ast.AugAssign(ast.Name() as target, op, value):
                    changed = self.value(
                        ast.copy_location(ast.BinOp(target, op, value), node), scope
                    )
                    return self._assigned(target, changed, scope, rest)
                case ast.Expr(ast.Call(ast.Attribute(ast.Name() as target, "append"), [value])):
                    last = tuple_of([self.term(value, scope)])
                    longer = do.concatenation(self.term(target, scope), last)
                    return self._assigned(target, longer, scope, rest)
                case ast.Expr(ast.Call(ast.Attribute(ast.Name() as target, "sort"), [], [])):
                    return self._assigned(
                        target,
                        do.in_order(self.term(target, scope), self.encoding.point),
                        scope,
                        rest,
                    )
                case ast.FunctionDef(decorator_list=[]):
                    return rest(scope.with_values({node.name: Closure(node, scope)}))
                case ast.If():
                    return self._if(node, scope, rest, loop)
                case ast.For(orelse=[]):
                    return self._for(node, do.fixed_items(self.term(node.iter, scope)), scope, rest)
            raise UntranslatableError("a kind of statement")

    def _if(self, node: ast.If, scope: Scope, rest: Next, loop: tuple[Next, Next] | None) -> Term:
        def leading_to(after: Next) -> Term:
            then, otherwise = (
                partial(self._block, code, after=after, loop=loop)
                for code in (node.body, node.orelse)
            )
            return self._branch(node.test, scope, then, otherwise)

        if any(isinstance(each, _JUMPS) for each in ast.walk(node)):
            return leading_to(rest)
        ends: list[Scope] = []

        def note(end: Scope) -> Term:
            ends.append(end)
            return terms.NEVER

        leading_to(note)
        stored = {x.id for x in ast.walk(node) if isinstance(x, ast.Name) and _is_changed(x, node)}
        names = [x for x in ends[0].values if x in stored and all(x in e.values for e in ends)]
        if len(ends) == 1 or not names:
            return leading_to(rest)

        def packed(end: Scope) -> Term:
            items = [as_term(end.values[each]) for each in names]
            return tuple_of(items) if names[1:] else items[0]

        targets: list[ast.expr] = [ast.Name(each) for each in names]
        target = ast.Tuple(targets) if names[1:] else targets[0]
        return self._assigned(target, leading_to(packed), scope, rest)

    def _for(self, node: ast.For, items: Sequence[Term], scope: Scope, rest: Next) -> Term:
        if not items:
            return rest(scope)

        def again(scope: Scope) -> Term:
            return self._for(node, items[1:], scope, rest)

        stored = {x.id for x in ast.walk(node) if isinstance(x, ast.Name) and _is_changed(x, node)}
        read = {x.text for each in items for x in terms.subterms(each) if x.op == "name"}
        if any(scope.fresh(each, Sort.NEVER).text in read for each in stored):
            raise UntranslatableError("a loop that changes what it runs over")
        body = partial(self._block, node.body, after=again, loop=(again, rest))
        return self._assigned(node.target, items[0], scope, body)

    def _assigned(self, target: ast.expr, value: Value, scope: Scope, rest: Next) -> Term:
        return self._all_assigned([(target, value)], scope, rest)

    def _all_assigned(
        self, given: Iterable[tuple[ast.expr, Value]], scope: Scope, rest: Next
    ) -> Term:
        """Bind names or tuples of them. A whole constant or an empty list stays known as such."""
        pairs = [pair for each in given for pair in self._paired(*each, splits=False)]
        names, kept = dict[str, Value](), list[tuple[Term, Term]]()
        for each, part in pairs:
            if isinstance(each, ast.Name) and (
                not isinstance(part, Term)
                or (part.op in ("number", "none", "list") and not part.args)
            ):
                names[each.id] = part
            else:
                kept.append((self._pattern(each, as_term(part).type, scope, names), as_term(part)))
        body = rest(scope.with_values(names))
        if len(kept) > 1:
            kept = [(tuple_of(p for p, _ in kept), tuple_of(v for _, v in kept))]
        return do.binding(*kept[0], body) if kept else body

    def _paired(
        self, target: ast.expr, value: Value, *, splits: bool
    ) -> Iterator[tuple[ast.expr, Value]]:
        """:param splits: take apart also a tuple that is not written out."""
        if not isinstance(target, ast.Tuple | ast.List):
            yield target, value
            return
        items, count = as_term(value), len(target.elts)
        star = next((i for i, x in enumerate(target.elts) if isinstance(x, ast.Starred)), count)
        if isinstance(items.type, Tuple) and star == count:
            if len(items.type.items) != count:
                raise UntranslatableError("too many or too few names")
            if items.op != "tuple" and not splits and count > 1:
                yield target, value
                return
        for at, each in enumerate(target.elts):
            if not isinstance(each, ast.Starred):
                part = do.element(items, number(at if at < star else at - count))
                yield from self._paired(each, part, splits=splits)
            elif not (isinstance(each.value, ast.Name) and each.value.id == "_"):
                stop = number(at + 1 - count) if at + 1 < count else None
                yield each.value, do.section(items, number(at), stop, 1)

    def _pattern(self, target: ast.expr, kind: Type, scope: Scope, names: dict[str, Value]) -> Term:
        match target, kind:
            case (ast.Name("_"), _):
                return terms.name("_", kind)
            case (ast.Name(text), _):
                names[text] = made = scope.fresh(text, kind)
                return made
            case (ast.Tuple(targets) | ast.List(targets), Tuple(kinds)) if len(targets) == len(
                kinds
            ):
                pairs = zip(targets, kinds, strict=True)
                return tuple_of(self._pattern(*pair, scope, names) for pair in pairs)
        raise UntranslatableError("an assignment to what is not a name")

    def _substituting(self, target: ast.expr, value: Term, scope: Scope) -> Scope:
        names = {}
        for each, part in self._paired(target, value, splits=True):
            if not isinstance(each, ast.Name):
                raise UntranslatableError("an assignment to what is not a name")
            names[each.id] = part
        return scope.inner().with_values(names)

    def _optional(self, node: ast.expr, scope: Scope) -> tuple[str, Option] | None:
        if isinstance(node, ast.Name) and isinstance(value := scope.values.get(node.id), Term):
            return (node.id, value.type) if isinstance(value.type, Option) else None
        return None

    def _has_optional(self, node: ast.expr, scope: Scope) -> bool:
        return any(self._optional(x, scope) for x in ast.walk(node) if isinstance(x, ast.expr))

    def _branch(self, test: ast.expr, scope: Scope, then: Next, otherwise: Next) -> Term:
        """A choice, in which a name that is found not to be None has what it holds."""
        is_narrowing = self._has_optional(test, scope)
        if is_narrowing and isinstance(test, ast.UnaryOp) and isinstance(test.op, ast.Not):
            return self._branch(test.operand, scope, otherwise, then)
        parts = test.values if isinstance(test, ast.BoolOp) else [test]
        tests = [_none_test(part) or (part, False) for part in parts]
        options = [self._optional(subject, scope) for subject, _ in tests]
        is_any = isinstance(test.op, ast.Or) if isinstance(test, ast.BoolOp) else tests[0][1]
        if all(options) and all(is_absent == is_any for _, is_absent in tests):
            found = dict(filter(None, options))
            held = {key: scope.fresh(key, kind.item) for key, kind in found.items()}
            present, absent = (otherwise, then) if is_any else (then, otherwise)
            inside = scope.with_values(held)
            is_met = do.every([self._truth(x, inside) for x in parts if not _none_test(x)])
            body = self._choice(is_met, lambda: present(inside), lambda: absent(scope))
            subjects = [as_term(scope.values[key]) for key in found]
            return do.matching(
                subjects, [*held.values()], body, absent(scope), self.encoding.placement
            )
        if isinstance(test, ast.BoolOp) and is_narrowing:
            others = (
                ast.copy_location(ast.BoolOp(test.op, parts[1:]), test) if parts[2:] else parts[1]
            )
            later = partial(self._branch, others, then=then, otherwise=otherwise)
            return self._branch(parts[0], scope, *((then, later) if is_any else (later, otherwise)))
        return self._choice(self._truth(test, scope), lambda: then(scope), lambda: otherwise(scope))

    def _choice(self, test: Term, then: Callable[[], Term], otherwise: Callable[[], Term]) -> Term:
        if test in (TRUE, FALSE):
            return then() if test == TRUE else otherwise()
        return do.choice(test, then(), otherwise(), self.encoding.placement)

    def _truth(self, node: ast.expr, scope: Scope) -> Term:
        if not isinstance(node, ast.BoolOp):
            return do.truth(self.term(node, scope))
        if self._has_optional(node, scope):
            yes, no = do.boolean(TRUE), do.boolean(FALSE)
            return do.truth(self._branch(node, scope, lambda _: yes, lambda _: no))
        is_any, parts = isinstance(node.op, ast.Or), []
        for each in node.values:
            parts.append(self._truth(each, scope))
            if parts[-1] == (TRUE if is_any else FALSE):
                break
        return (do.some if is_any else do.every)(parts)

    def term(self, node: ast.expr, scope: Scope) -> Term:
        with self._at(node, scope.function):
            return as_term(self.value(node, scope))

    def value(self, node: ast.expr, scope: Scope) -> Value:
        with self._at(node, scope.function):
            return self._value(node, scope)

    def _value(self, node: ast.expr, scope: Scope) -> Value:
        term = partial(self.term, scope=scope)
        match node:
            case ast.Constant(value):
                return lifted(value)
            case ast.Name(text):
                return (
                    scope.values[text]
                    if text in scope.values
                    else outer_value(scope.function, text)
                )
            case ast.Tuple(items) | ast.List(items):
                runs = [
                    term(x.value) if isinstance(x, ast.Starred) else tuple_of([term(x)])
                    for x in items
                ]
                return reduce(do.concatenation, runs, tuple_of([]))
            case ast.Dict(keys, values) if None not in keys:
                pairs = zip(filter(None, keys), values, strict=True)
                return Table(tuple((term(key), term(each)) for key, each in pairs))
            case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
                return do.calculation(term(left), _OPERATORS[type(op)], term(right))
            case ast.BinOp(left, ast.Pow(), right):
                return do.power(term(left), term(right))
            case ast.UnaryOp(ast.USub(), operand):
                return do.opposite(term(operand))
            case ast.UnaryOp(ast.Not(), operand):
                return do.boolean(do.negated(self._truth(operand, scope)))
            case ast.BoolOp():
                return self._either(node, scope)
            case ast.Compare(left, ops, rights):
                sides = [self.value(each, scope) for each in (left, *rights)]
                return do.boolean(do.every(list(map(compared, sides, ops, sides[1:]))))
            case ast.IfExp(test, body, orelse):
                return self._branch(
                    test, scope, partial(self.term, body), partial(self.term, orelse)
                )
            case ast.Attribute(owner, name):
                return self._attribute(self.value(owner, scope), name)
            case ast.Subscript(items, ast.Slice(start, stop, step)):
                stride = 1 if step is None else do.whole_constant(term(step))
                first, last = (None if end is None else term(end) for end in (start, stop))
                return do.section(term(items), first, last, stride)
            case ast.Subscript(items, index):
                return looked_up(self.value(items, scope), self.value(index, scope))
            case ast.ListComp(item, loops) | ast.GeneratorExp(item, loops):
                return self._comprehension(item, loops, scope)
            case ast.Lambda():
                return Closure(node, scope)
            case ast.Call():
                return self._call(node, scope)
        raise UntranslatableError("a kind of expression")

    def _either(self, node: ast.BoolOp, scope: Scope) -> Term:
        first, *others = node.values
        if (head := self.term(first, scope)).type is Sort.BOOL:
            # A later part may be readable only after an earlier one's test for None.
            plain = [] if self._has_optional(node, scope) else others
            if any(self.term(each, scope).type is not Sort.BOOL for each in plain):
                raise UntranslatableError("and or or between a truth value and a number")
            return do.boolean(self._truth(node, scope))
        later = ast.copy_location(ast.BoolOp(node.op, others), node) if others[1:] else others[0]
        if isinstance(node.op, ast.Or):
            return self._branch(first, scope, partial(self.term, first), partial(self.term, later))
        is_none_if_false = isinstance(head.type, Option) and isinstance(head.type.item, Tuple)
        falsy = terms.NONE if is_none_if_false else head
        return self._branch(first, scope, partial(self.term, later), lambda _: falsy)

    def _attribute(self, owner: Value, name: str) -> Value:
        if (found := self.encoding.attribute(owner, name)) is not None:
            return found
        match owner:
            case Known(value) if hasattr(value, name):
                return lifted(getattr(value, name))
            case Table(entries) if name in ("keys", "values", "items"):
                column = {"keys": lambda e: e[0], "values": lambda e: e[1], "items": tuple_of}[name]
                return Native(lambda: tuple_of(map(column, entries)))
            case Table() if name == "get":
                return Native(partial(looked_up, owner, otherwise=terms.NONE))
            case Term(type=Tuple(fields=fields)) if name in fields:
                return terms.parts_of(owner)[fields.index(name)]
            case Term(type=Sort.NODES) if name in ("start", "stop"):
                first, last = do.node_ends(owner)
                return first if name == "start" else last + 1
            case Term(type=Points()) if name == "count":
                return Native(partial(occurrences, owner))
        raise UntranslatableError(f"the attribute {name}")

    def _comprehension(
        self, item: ast.expr, loops: Sequence[ast.comprehension], scope: Scope
    ) -> Term:
        if not loops:
            return tuple_of([self.term(item, scope)])
        loop, items = loops[0], self.term(loops[0].iter, scope)

        def results(scope: Scope, tests: Sequence[ast.expr] = loop.ifs) -> Term:
            if not tests:
                return self._comprehension(item, loops[1:], scope)
            return self._branch(
                tests[0], scope, partial(results, tests=tests[1:]), lambda _: tuple_of([])
            )

        if do.is_fixed(items):
            runs = [
                results(self._substituting(loop.target, x, scope)) for x in do.fixed_items(items)
            ]
            return reduce(do.concatenation, runs, tuple_of([]))
        if isinstance(items.type, Points):
            if loops[1:] or ast.unparse(item) != ast.unparse(loop.target):
                raise UntranslatableError("a value computed for every agent")
            return do.between(items, *self._range(loop, loop.ifs, scope)) if loop.ifs else items
        text = loop.target.id if isinstance(loop.target, ast.Name) else "each"
        each = scope.inner().fresh(text, do.item_type(items.type))
        made = results(self._substituting(loop.target, each, scope))
        kind = ListOf(do.item_type(made.type))
        is_single = made.op == "tuple" and len(made.args) == 1
        body = made.args[0] if is_single else do.converted(made, kind)
        return Term(
            "map" if is_single else "flatMap", (Term("fun", (each, body), body.type), items), kind
        )

    def _range(
        self, loop: ast.comprehension, tests: Sequence[ast.expr], scope: Scope
    ) -> tuple[Term | None, Term | None]:
        each = terms.name("each agent", self.encoding.point)
        inside = self._substituting(loop.target, each, scope)
        test = do.every([self._truth(test, inside) for test in tests])
        return do.range_where(self.term(loop.iter, scope), each, test)

    def _counted(self, function: object, node: ast.expr, scope: Scope) -> Term | None:
        """``sum``, ``any`` or ``all`` of a test of every agent, as a count."""
        if not isinstance(node, ast.GeneratorExp | ast.ListComp) or node.generators[1:]:
            return None
        loop, item = node.generators[0], node.elt
        if not isinstance((points := self.term(loop.iter, scope)).type, Points):
            return None
        is_one = isinstance(item, ast.Constant) and item.value == 1
        each = terms.name("each agent", self.encoding.point)
        if (
            not is_one
            and self.term(item, self._substituting(loop.target, each, scope)).type is not Sort.BOOL
        ):
            return None

        def count(tests: Sequence[ast.expr]) -> Term:
            start, stop = self._range(loop, tests, scope) if tests else (None, None)
            if start is None:
                return do.size(points) if stop is None else stop
            if stop is None:
                return do.size(points) - start
            return do.extreme("max", [stop - start, number(0)])

        passed = count([*loop.ifs, *[item] * (not is_one)])
        if function is sum:
            return passed
        return do.boolean(
            do.truth(passed) if function is any else terms.compare(passed, "=", count(loop.ifs))
        )

    def _call(self, node: ast.Call, scope: Scope) -> Value:
        callee = self.value(node.func, scope)
        is_count = any(object_of(callee) is each for each in (sum, any, all))
        if is_count and len(node.args) == 1 and not node.keywords:
            count = self._counted(object_of(callee), node.args[0], scope)
            if count is not None:
                return count
        args: list[Value] = []
        for each in node.args:
            if isinstance(each, ast.Starred):
                args += do.fixed_items(self.term(each.value, scope))
            else:
                args.append(self.value(each, scope))
        named = {each.arg or "**": self.value(each.value, scope) for each in node.keywords}
        return self._applied(callee, args, named, scope)

    def _applied(
        self, callee: Value, args: Sequence[Value], named: Mapping[str, Value], scope: Scope
    ) -> Value:
        if isinstance(callee, Known):
            apply = partial(self._applied, named={}, scope=scope)
            library = Library(self.encoding.point, self.encoding.placement, scope, apply)
            callee = library.native(callee.value) or callee
        if isinstance(callee, Native):
            try:
                inspect.signature(callee.call).bind(*args, **named)
            except TypeError:
                raise UntranslatableError("a call with these arguments") from None
            return callee.call(*args, **named)
        if isinstance(callee, Closure):
            parameters = [each.arg for each in callee.syntax.args.args]
            if named or len(parameters) != len(args):
                raise UntranslatableError("an inner function with defaults or named arguments")
            around = scope if scope.function is callee.scope.function else callee.scope
            inside = evolve(around, taken=scope.names() | around.names())
            return self._body(
                inside.with_values(dict(zip(parameters, args, strict=True))), callee.syntax
            )
        function, args = unbound(callee, args)
        given = bound_arguments(function, args, named)
        if self.inlines or not all(isinstance(each, Term | Known) for each in given.values()):
            return self._body(Scope(function, given, scope.names()))
        name = function.__name__ if function.__name__.isidentifier() else "function"
        made = self._definition(name, function, given, None)
        text = f"Rule.{made.name}" if made.name in scope.names() else made.name
        passed = tuple(each for each in given.values() if isinstance(each, Term))
        return Term("call", passed, made.body.type, text)


def _are_matched(targets: Sequence[ast.expr], values: Sequence[ast.expr]) -> bool:
    has_star = any(isinstance(each, ast.Starred) for each in (*targets, *values))
    return len(targets) == len(values) and not has_star


def _is_changed(name: ast.Name, inside: ast.stmt) -> bool:
    calls = (each.value for each in ast.walk(inside) if isinstance(each, ast.Expr))
    owners = (
        x.func.value for x in calls if isinstance(x, ast.Call) and isinstance(x.func, ast.Attribute)
    )
    return isinstance(name.ctx, ast.Store) or any(owner is name for owner in owners)
