"""Simpler neighbours of a suspect: nearer the origin, with fewer agents, on a shorter line."""

from collections.abc import Iterator
from itertools import pairwise

from attrs import evolve

from hetloc.proving.obligations import Suspect


def simpler(suspect: Suspect) -> Iterator[Suspect]:
    line = suspect.line
    if line.first not in (1, 2):
        yield from (_shifted(suspect, line.first, line.first - start) for start in (1, 2))
    for index in range(len(line.agents)):
        if suspect.lie is None or suspect.lie[0] != index:
            yield _without(suspect, index)
    # Each gap is a run of empty nodes, between two agents or at an end of the line.
    for before, after in pairwise([line.first - 1, *line.agents, line.last + 1]):
        gap = min(after - before - 1, len(line.nodes) - 2)
        steps = {gap >> shift for shift in range(gap.bit_length())} | ({2} if gap > 2 else set())
        yield from (_shifted(suspect, after, step) for step in sorted(steps, reverse=True))


def _shifted(suspect: Suspect, start: int, step: int) -> Suspect:
    """With everything from this node on moved to the left."""
    line = suspect.line
    first = line.first - step if start == line.first else line.first
    homes = [home - step if home >= start else home for home in line.agents]
    return evolve(suspect, line=evolve(line, first=first, last=line.last - step, agents=homes))


def _without(suspect: Suspect, index: int) -> Suspect:
    line, lie = suspect.line, suspect.lie
    homes = line.agents[:index] + line.agents[index + 1 :]
    reports = line.reports[:index] + line.reports[index + 1 :]
    if lie is not None and lie[0] > index:
        lie = lie[0] - 1, lie[1]
    return Suspect(evolve(line, agents=homes, reports=reports), lie)
