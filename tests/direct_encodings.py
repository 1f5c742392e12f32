"""The design problem put straight to a solver, from the reference model alone."""

from itertools import combinations, product

import numpy as np
from pysat.solvers import Solver
from scipy import sparse
from scipy.optimize import linprog

from tests import reference


def profiles(layout, symbols):
    return ["".join(each) for each in product(*(symbols if s == "x" else "." for s in layout))]


def neighbours(text, symbols):
    for node, own in enumerate(text, 1):
        for claim in symbols.replace(own, "") if own != "." else "":
            yield node, text[: node - 1] + claim + text[node:]


def best_deterministic(layout, objective, symbols):
    texts, options = profiles(layout, symbols), reference.placements(layout)
    variable = {key: number for number, key in enumerate(product(texts, options), 1)}
    optimum = {text: reference.best(objective, text)[0] for text in texts}
    ratios = {
        (text, p): reference.quotient(reference.value(objective, text, {p: 1}), optimum[text])
        for text, p in variable
    }
    with Solver(name="cadical195") as solver:
        for text in texts:
            own = [variable[text, p] for p in options]
            solver.append_formula([own, *([-a, -b] for a, b in combinations(own, 2))])
            for node, told in neighbours(text, symbols):
                paid = {p: reference.cost(text, node, p) for p in options}
                for p, q in product(options, repeat=2):
                    if paid[q] < paid[p]:
                        solver.add_clause([-variable[text, p], -variable[told, q]])
        return next(
            bound
            for bound in sorted(set(ratios.values()))
            if solver.solve([-variable[key] for key, value in ratios.items() if value > bound])
        )


def best_randomized(layout, objective, symbols, method="highs"):
    texts, options = profiles(layout, symbols), reference.placements(layout)
    start = {text: at * len(options) for at, text in enumerate(texts)}
    size, rows = len(texts) * len(options) + 1, []
    for text in texts:
        costs = np.array([reference.costs(text, p) for p in options])
        joined = {"social-cost": [costs.sum(axis=1)], "max-cost": [costs.max(axis=1)]}
        optimum = reference.best(objective, text)[0]
        for piece in joined.get(objective, costs.T):
            rows.append(dict(enumerate(piece, start[text])) | {size - 1: -optimum})
        for node, told in neighbours(text, symbols):
            paid = costs[:, node - 1]
            rows.append(dict(enumerate(paid, start[text])) | dict(enumerate(-paid, start[told])))
    entries = [(value, at, column) for at, row in enumerate(rows) for column, value in row.items()]
    values, *where = zip(*entries, strict=True)
    sums = sparse.kron(sparse.eye(len(texts)), np.ones((1, len(options))))
    found = linprog(
        np.arange(size) == size - 1,
        sparse.coo_array((values, where), shape=(len(rows), size)),
        np.zeros(len(rows)),
        sparse.hstack([sums, sparse.coo_array((len(texts), 1))]),
        np.ones(len(texts)),
        method=method,
    )
    return found.fun
