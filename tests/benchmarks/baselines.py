"""What hetloc is timed against, and the plain mechanism that it is timed on."""

import sys
from functools import cache

from tests import reference


def plain_loop(nodes):
    """Truthfulness of two-extremes over all 4^nodes profiles."""
    rule = cache(lambda text: dict.fromkeys(reference.two_extremes(text), 1))
    texts = reference.instances(int(nodes), "012B")
    return "violated" if any(any(reference.lies(rule, text)) for text in texts) else "holds"


def mechaudit(nodes):
    import mechaudit as peer
    import numpy as np

    texts = list(reference.instances(int(nodes), "012B"))
    options = reference.placements(texts[0])
    environment = peer.FiniteEnvironment(
        agents={node: list("012B") for node in range(1, int(nodes) + 1)},
        outcomes=options,
        values=peer.PrivateValues(
            lambda node, wants, placement: (
                -sum(abs(placement[j] - node) for j in reference.WANTS[wants])
            )
        ),
    )
    lotteries = map(reference.two_extremes, texts)
    table = np.array([[float(lottery.get(p, 0)) for p in options] for lottery in lotteries])
    rule = peer.DirectMechanism.from_arrays(
        table, np.zeros((len(texts), int(nodes))), environment=environment
    )
    return "holds" if environment.audit(rule, [peer.DSIC()]).passed else "violated"


def plain_mechanism(nodes, check=None, agents=None):
    """two-extremes as a plain function, so that the audit cannot use its summaries."""
    import hetloc

    rule = hetloc.mechanism("plain")(hetloc.get_mechanism("two-extremes").__call__)
    return hetloc.audit(
        rule, nodes=int(nodes), check=check, agents=agents and int(agents)
    ).truthful.verdict


def direct_sat(layout):
    from tests.direct_encodings import best_deterministic

    return best_deterministic(layout, "social-cost", "12B")


def direct_lp(layout):
    from tests.direct_encodings import best_randomized

    return f"{best_randomized(layout, 'max-cost', '12B', 'highs-ipm'):.6f}"


if __name__ == "__main__":
    print(globals()[sys.argv[1]](*sys.argv[2:]))
