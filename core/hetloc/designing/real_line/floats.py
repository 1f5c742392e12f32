"""Evaluates terms at many points at once, roughly, to guide the search."""

from collections.abc import Mapping, Sequence
from functools import reduce
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from hetloc.certificates.real_line.model import Model, Points
from hetloc.certificates.real_line.proofs import outcome, outcome_names
from hetloc.certificates.real_line.terms import Atom, Choice, Maximum, Term

Floats: TypeAlias = NDArray[np.float64]
TOLERANCE = 1e-9
_MAX_PLACEMENTS = 250_000
_MAX_CELLS = 6_000_000


class Evaluator:
    """Gives each term's values, where each variable has a number or an array of them."""

    def __init__(self, values: Mapping[str, float | Floats]) -> None:
        self._values = values
        self._atoms: dict[Atom, Any] = {}

    def __call__(self, term: Term) -> Any:
        return sum((float(c) * self._atom(atom) for atom, c in term.parts), float(term.constant))

    def _atom(self, atom: Atom) -> Any:
        if atom not in self._atoms:
            if isinstance(atom, Maximum):
                found = reduce(np.maximum, map(self, atom.terms))
            elif isinstance(atom, Choice):
                edge = -TOLERANCE if atom.condition.is_strict else TOLERANCE
                holds = self(atom.condition.term) < edge
                found = np.where(holds, self(atom.then), self(atom.otherwise))
            else:
                found = self._values[atom.key]
            self._atoms[atom] = found
        return self._atoms[atom]


def sites_to_try(model: Model, profiles: int = 1) -> list[Term]:
    """All the sites, or evenly spread ones if an array of all would take seconds to fill."""
    placements = min(_MAX_PLACEMENTS, _MAX_CELLS // profiles)
    most = int(placements ** (1 / len(model.facilities)))
    kept = np.linspace(0, len(model.sites) - 1, min(most, len(model.sites))).round().astype(int)
    return [Term(model.sites[at]) for at in kept.tolist()]


class Placements:
    """Every way to put the facilities on some points, as an array for each of :attr:`unknown`."""

    def __init__(
        self, model: Model, points: Sequence[Term], values: Mapping[str, float] | None = None
    ) -> None:
        self._points, count = points, len(model.facilities)
        self._indices = np.indices([len(points)] * count).reshape(count, -1).T
        self.unknown = outcome(-1, count)  # no profile has these variables
        positions = np.array(list(map(Evaluator(values or {}), points)))[self._indices]
        columns = dict(zip(outcome_names(-1, count), positions.T, strict=True))
        self._evaluate = Evaluator({**(values or {}), **columns})

    def __getitem__(self, index: int) -> Points:
        return tuple(self._points[at] for at in self._indices[index])

    def values(self, term: Term) -> Floats:
        return np.broadcast_to(self._evaluate(term), len(self._indices))


def first_least(values: Floats) -> int:
    """The first of those that are least but for rounding."""
    return int(np.argmax(values <= values.min() + TOLERANCE * np.ptp(values)))
