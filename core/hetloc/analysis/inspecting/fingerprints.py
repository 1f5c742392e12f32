"""A hash of the code, data and options behind a checkpoint, so that a stale one is refused."""

import inspect
import os
import random
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice
from pathlib import Path

from hetloc.analysis.inspecting.reach import Reach
from hetloc.certificates.certificate import Certificate
from hetloc.errors import HetlocError, blaming
from hetloc.protocols.axiom import Axiom
from hetloc.protocols.hooks import PROJECT
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.objective import Objective
from hetloc.protocols.search import DeviationSearch
from hetloc.protocols.values.fields import Json
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import Reports
from hetloc.registry.calls.axioms import allows
from hetloc.registry.calls.instances import placement_cost
from hetloc.registry.calls.mechanisms import try_outcome
from hetloc.registry.calls.objectives import optimum_of, value_of
from hetloc.registry.lookup import plugins
from hetloc.registry.space import Space
from hetloc.runtime.checkpoints import Fingerprint
from hetloc.runtime.files import digest, digest_of_bytes, read_bytes

_FILE_NAME = re.compile(r"[^\n\0]{1,250}\.\w{1,8}")
_BARE_FILE_NAME = re.compile(r"[^\n\0]{1,250}")
_SAMPLED_INSTANCES = 300
_SAMPLED_OPTIMA = 20
_PLACEMENTS_TO_CHOOSE_FROM = 500


def fingerprint(
    question: Json,
    space: Space,
    reports: Reports,
    objectives: Sequence[Objective],
    axioms: Sequence[Axiom] = (),
    mechanism: Mechanism | None = None,
    search: DeviationSearch | None = None,
) -> Fingerprint:
    roots: dict[str, object] = {"mechanism": mechanism, "setting": space.setting, "search": search}
    roots |= {f"objective {each.name}": each for each in objectives}
    roots |= {f"axiom {each.name}": each for each in axioms}
    reached = Reach(roots)
    before = _digests(reached)
    instances = list(_sampled_instances(space, reports))
    sources = None
    if mechanism:
        outcomes = (_tried(partial(try_outcome, mechanism, each)) for each in instances)
        shown = [each.to_json() if isinstance(each, Lottery) else None for each in outcomes]
        question = question | {"outcomes": digest(shown)}
        sources = sorted(filter(None, map(_source_digest, [mechanism, *objectives])))
    samples = _sampled_values(instances, objectives, axioms)
    after = _digests(Reach(roots))
    reach = {path: old if after.get(path, old) == old else None for path, old in before.items()}
    return Fingerprint(question, reach, reached.bytecode, samples, sources)


def _digests(reach: Reach) -> dict[str, str]:
    """Of the code and data, and of the files and environment variables that these name."""
    digests = dict(reach.digests)
    if not reach.names.isdisjoint(("environ", "getenv")):
        variables = {name: os.environ.get(name) for name in reach.texts if name.isidentifier()}
        digests["the environment"] = digest({k: v for k, v in variables.items() if v is not None})
    opens_files = not reach.names.isdisjoint(("open", "read_text", "read_bytes", "loadtxt"))
    for text in reach.texts:
        if _FILE_NAME.fullmatch(text) or (opens_files and _BARE_FILE_NAME.fullmatch(text)):
            paths = [Path(text), *(folder / text for folder in sorted(reach.folders))]
            if found := next(filter(os.path.isfile, paths), None):
                with suppress(HetlocError):
                    digests[f"the file {text}"] = digest_of_bytes(read_bytes(found))
    return digests


def _tried(call: Callable[[], object]) -> object:
    try:
        with blaming("a plugin", "a sample"):
            return call()
    except HetlocError:
        return None  # the work itself reports it, on the simplest instance


def _sampled_instances(space: Space, which: Reports) -> Iterator[Instance]:
    draw = random.Random(0).random  # random() alone is stable from one Python to the next
    reports = space.reports(which)
    for _ in range(_SAMPLED_INSTANCES):
        size = space.sizes[int(draw() * len(space.sizes))]
        taken = set(next(space.layouts(size)) if space.has_one_layout else ())
        while len(taken) < size:
            taken.add(int(draw() * len(space.ground.nodes)))
        yield space.instance({node: reports[int(draw() * len(reports))] for node in sorted(taken)})


def _sampled_values(
    instances: Sequence[Instance], objectives: Sequence[Objective], axioms: Sequence[Axiom]
) -> dict[str, str]:
    draw = random.Random(1).random
    seen: dict[str, list[str]] = {}

    def record(what: str, call: Callable[[], object]) -> None:
        seen.setdefault(what, []).append(str(_tried(call)))

    for number, instance in enumerate(instances):
        listed = _tried(partial(_some_placements, instance))
        record("placements", partial(str, listed))
        if not isinstance(listed, list) or not listed:
            continue
        one, two = (listed[int(draw() * len(listed))] for _ in range(2))
        for agent in range(len(instance.agents)):
            record("costs", partial(placement_cost, instance, agent, one))
        for objective in objectives:
            what = f"values of {objective.name}"
            record(what, partial(value_of, objective, instance, Lottery.uniform([one, two])))
            if number < _SAMPLED_OPTIMA and len(listed) < _PLACEMENTS_TO_CHOOSE_FROM:
                record(what, partial(optimum_of, objective, instance))
        for axiom in axioms:
            record(f"answers of {axiom.name}", partial(allows, axiom, instance, one))
    return {what: digest(values) for what, values in seen.items()}


def _some_placements(instance: Instance) -> list[object]:
    return list(islice(instance.placements(), _PLACEMENTS_TO_CHOOSE_FROM))


def _source_digest(part: object) -> str | None:
    """Of a certificate's table, or of a plugin's own function or class, exactly as format 1 had."""
    if any(entry.part is part and entry.distribution == PROJECT for entry in plugins().plugins):
        return None
    code = getattr(part, "function", None) or getattr(part, "term", None) or type(part)
    if isinstance(owner := getattr(code, "__self__", None), Certificate):
        rows = [[[p, str(chance)] for p, chance in row] for row in owner._table.values()]
        return digest(rows)
    if str(getattr(code, "__module__", "")).startswith(f"{PROJECT}."):
        return None
    try:
        return digest(inspect.getsource(code))
    except (OSError, TypeError):
        return None
