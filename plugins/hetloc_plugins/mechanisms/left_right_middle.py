from fractions import Fraction

from hetloc import (
    Lottery,
    Mechanism,
    RatioBound,
    SettingInstance,
    Truthful,
    hookimpl,
    mechanism,
    setting_domain,
)
from hetloc_plugins.mechanisms.common import WEIGHTED, around, is_on_a_discrete_line

_SETTING = "private-positions"


@mechanism(
    "left-right-middle",
    domain=setting_domain(
        _SETTING,
        "one facility on a discrete line",
        lambda instance: len(instance.facilities) == 1 and is_on_a_discrete_line(instance),
    ),
    source="Procaccia and Tennenholtz 2013",
    supports=WEIGHTED,
    guarantees=[
        Truthful(setting=_SETTING, machine_proved=True, checked_nodes=5, features=WEIGHTED),
        RatioBound(
            "max-cost",
            Fraction(3, 2),
            setting=_SETTING,
            machine_proved=True,
            checked_nodes=5,
            features=WEIGHTED,
        ),
    ],
)
def left_right_middle(instance: SettingInstance) -> Lottery:
    """The leftmost and the rightmost report with 1/4 each, and their midpoint with 1/2.

    A midpoint between two nodes gives 1/4 to each of them, which leaves the expected distance
    from every node as it was. Rounding it one way would reward a lie. Weights play no part.
    """
    nodes = instance.ground.nodes
    positions = instance.positions or nodes[:1]
    left, right = nodes.index(positions[0]), nodes.index(positions[-1])
    return Lottery.uniform((nodes[index],) for index in (left, right, *around(left + right)))


@hookimpl
def hetloc_mechanisms() -> list[Mechanism]:
    return [left_right_middle]
