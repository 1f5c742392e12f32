"""Seeded rules: made from a grammar, and made by one small change to a shipped mechanism."""

import ast
import inspect
import random

import hetloc
from tests.proving.support import executed

_READS = [
    "w[0]",
    "w[-1]",
    "w[len(w) // 2]",
    "w[(len(w) - 1) // 2]",
    "w[len(w) // 3]",
    "w[min(1, len(w) - 1)]",
    "(w[0] + w[-1]) // 2",
    "max(w[0], w[-1] - 2)",
    "w[0] if len(w) < 3 else w[-1]",
    "w[-1] if len(w) % 2 else w[0]",
]
_DEFAULTS = ["nodes[0]", "nodes[-1]", "nodes[len(nodes) // 2]"]
_ENDINGS = [
    "x, y if x != y else beside(y)",
    "x if x != y else beside(x), y",
    "min(x, middle), max(y, middle + 1)",
    "min(x, nodes[-2]), nodes[-1]",
    "nodes[0], max(y, nodes[1])",
    "(x, y) if x != y else Lottery.uniform([(x, beside(x)), (beside(y), y)])",
    "Lottery.uniform([(x, beside(x)), (beside(y), y)])",
    "Lottery.uniform([(min(x, nodes[-2]), nodes[-1]), (nodes[0], max(y, nodes[1]))])",
    "x, y if x != y else y + 1",
    "x - (x - nodes[0]) % 2, y if (y - nodes[0]) % 2 else y - 1 if y > nodes[0] else y + 1",
]
_SWAPS = {
    ast.Lt: ast.LtE,
    ast.LtE: ast.Lt,
    ast.Gt: ast.GtE,
    ast.GtE: ast.Gt,
    ast.Eq: ast.LtE,
    ast.NotEq: ast.Lt,
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.And: ast.Or,
    ast.Or: ast.And,
}


def generated(seed):
    choose = random.Random(seed).choice
    # Half of the rules read only ends and medians, as those are truthful more often.
    reads = _READS if seed % 2 else _READS[:4]
    return executed(f"""
        class Rule(hetloc.SummaryMechanism):
            name = "generated-{seed}"
            def summarise(self, w):
                return ({choose(reads)}, {choose(reads)}) if w else None
            def decide(self, nodes, first, second):
                x = {choose(_DEFAULTS)} if first is None else first[0]
                y = {choose(_DEFAULTS)} if second is None else second[1]
                middle = (nodes[0] + nodes[-1] - 1) // 2
                beside = lambda node: node + 1 if node + 1 in nodes else node - 1
                return {choose(_ENDINGS)}
        rule = Rule()
    """)


def _changes(node):
    if isinstance(node, ast.Compare) and type(node.ops[0]) in _SWAPS:
        yield "ops", [_SWAPS[type(node.ops[0])](), *node.ops[1:]]
    if isinstance(node, ast.BinOp | ast.BoolOp) and type(node.op) in _SWAPS:
        yield "op", _SWAPS[type(node.op)]()
    if isinstance(node, ast.Constant) and type(node.value) is int:
        yield from (("value", node.value + step) for step in (-1, 1))
    if isinstance(node, ast.Tuple) and isinstance(node.ctx, ast.Load) and len(node.elts) == 2:
        yield "elts", node.elts[::-1]


def mutated(name, seed):
    original = hetloc.get_mechanism(name)
    module = inspect.getmodule(getattr(original, "function", original))
    tree = ast.parse(inspect.getsource(module))
    requires = getattr(original.domain.requires, "__name__", None)
    functions = [n for n in ast.walk(tree) if isinstance(n, ast.FunctionDef) and n.name != requires]
    nodes = [node for each in functions for line in each.body for node in ast.walk(line)]
    node, (field, value) = random.Random(seed).choice([(n, c) for n in nodes for c in _changes(n)])
    setattr(node, field, value)
    namespace = {"__name__": "mutant"}
    exec(compile(ast.fix_missing_locations(tree), "mutant.py", "exec"), namespace)
    return namespace["hetloc_mechanisms"]()[0]
