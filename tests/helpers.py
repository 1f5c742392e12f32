"""Bridges between hetloc's values and the reference's."""

from functools import cache

import hetloc


def on_notation(mechanism):
    rule = hetloc.get_mechanism(mechanism)
    return cache(lambda text: dict(hetloc.outcome(rule, hetloc.Line.parse(text))))
