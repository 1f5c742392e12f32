"""Bridges between hetloc's values and the reference's."""

from functools import cache
from itertools import pairwise

import hetloc
from tests import reference


def on_notation(mechanism):
    rule = hetloc.get_mechanism(mechanism)
    return cache(lambda text: dict(hetloc.outcome(rule, hetloc.Line.parse(text))))


def cost_vectors(instance):
    is_line = isinstance(instance, hetloc.Line)
    edges = [(*pair, 1) for pair in pairwise(instance.nodes)] if is_line else instance.graph.edges
    wants = dict(zip(instance.agents, instance.reports, strict=True))
    count = len(instance.facilities)
    return reference.cost_vectors(instance.nodes, edges, wants, count, instance.shared)
