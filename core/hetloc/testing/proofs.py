"""Proves a mechanism's guarantees from its code."""

from collections import defaultdict
from collections.abc import Sequence

from hetloc.analysis.mechanisms import resolve_mechanism
from hetloc.errors import InputError
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.values.guarantees import Guarantee
from hetloc.proving.api import prove
from hetloc.registry.resolve import MechanismLike
from hetloc.testing.failures import as_failure, expect


def prove_guarantees(
    mechanism: MechanismLike, *, agents: int | None = None, time_limit: float | None = None
) -> None:
    """Prove every declared guarantee, on the real line or on discrete lines of every length.

    It fails on one that is violated, unknown, or about a model that :func:`~hetloc.prove` does not
    know. A proof says nothing of a guarantee's features; :func:`check_mechanism` covers those.

    :param agents: exactly this many agents; by default, any number.
    :param time_limit: seconds for all of them.
    """
    with as_failure():
        rule = resolve_mechanism(mechanism)
        expect(rule.guarantees, f"{rule.name} declares no guarantee to prove")
        _prove(rule, rule.guarantees, agents, time_limit)


def prove_again(rule: Mechanism) -> None:
    """Prove whatever its guarantees say is machine-proved."""
    claimed: dict[int | None, list[Guarantee]] = defaultdict(list)
    for guarantee in rule.guarantees:
        for agents in [None] if guarantee.machine_proved else guarantee.proved_agents:
            claimed[agents].append(guarantee)
    for agents, promises in claimed.items():
        _prove(rule, promises, agents, None)


def _prove(
    rule: Mechanism, promises: Sequence[Guarantee], agents: int | None, time_limit: float | None
) -> None:
    failure = f"not every guarantee of {rule.name} is proved."
    try:
        proof = prove(rule, guarantees=promises, agents=agents, time_limit=time_limit)
    except InputError as error:
        raise AssertionError(f"{failure} {error}") from error
    expect(proof and len(proof.claims) >= len(promises), f"{failure}\n{proof}")
