"""A mechanism that draws gets no verdict, by whichever path it is called."""

import random
import secrets
import subprocess
import sys
import time
from functools import cache
from random import Random as Renamed
from types import SimpleNamespace

import numpy as np
import pytest

import hetloc

OWN, NUMPY = random.Random(0), np.random.default_rng(0)
STATE = [1]


def congruential():
    STATE[0] = STATE[0] * 48271 % (2**31 - 1)
    return STATE[0] % 4


COINS = {
    "shared": lambda: random.randrange(4),
    "own": lambda: OWN.randrange(4),
    "numpy's shared": lambda: np.random.randint(4),
    "own numpy": lambda: int(NUMPY.integers(4)),
    "fresh": lambda: random.Random().randrange(4),
    "seeded with None": lambda seed=None: random.Random(seed).randrange(4),
    "keyword None": lambda: int(np.random.default_rng(seed=None).integers(4)),
    "computed None": lambda: random.Random({}.get("seed")).randrange(4),
    "clock": lambda: hash(str(time.perf_counter_ns())) % 4,
    "renamed": lambda: Renamed().randrange(4),
    "fresh numpy": lambda: int(np.random.Generator(np.random.PCG64()).integers(4)),
    "secret": lambda: secrets.randbelow(4),
    "hand-made": congruential,
}


class Drawing(hetloc.SummaryMechanism):
    name = "drawing"

    def __init__(self, coin, place, crowd):
        self.coin, self.place, self.crowd = coin, place, crowd

    def toss(self):
        return sum(self.coin() * 4**at for at in range(3)) % 63 % 9

    def summarise(self, wanting):
        is_crowd = len(wanting) == self.crowd
        return self.toss() if is_crowd and self.place == "summarise" else is_crowd

    def decide(self, nodes, first, second):
        ticket = self.toss() if first and self.place == "decide" else int(first)
        return nodes[ticket % 3], nodes[(ticket + 1 + ticket // 3 % 2) % 3]


def plainly(rule):
    return hetloc.mechanism("drawing")(lambda line: rule(line))


PATHS = {
    "summaries": lambda rule: hetloc.audit(rule, nodes=3, check="truthful"),
    "layouts": lambda rule: hetloc.audit(plainly(rule), nodes=3, check="truthful"),
    "instance": lambda rule: hetloc.audit(rule, "111", check="ratio"),
    "sampling": lambda rule: hetloc.audit(rule, nodes=3, agents=3, search="random", budget=100),
    "run": lambda rule: hetloc.run("111", rule),
    "compare": lambda rule: hetloc.compare(["111"], rule),
}


@pytest.mark.parametrize("place", ["summarise", "decide"])
@pytest.mark.parametrize(
    ("path", "coin"),
    [(p, c) for p in PATHS for c in COINS if c != "hand-made" or p in ("summaries", "layouts")],
)
def test_each_path_catches_each_way_to_draw(path, coin, place):
    with pytest.raises(hetloc.PluginError, match=r"different outcomes|draws or keeps state"):
        PATHS[path](Drawing(COINS[coin], place, 3))


def test_a_draw_on_one_set_of_a_long_line_is_caught():
    with pytest.raises(hetloc.PluginError, match="different outcomes"):
        hetloc.audit(Drawing(COINS["own"], "summarise", 12), nodes=12, check="truthful")


def test_a_draw_that_changes_nothing_is_allowed():
    rule = hetloc.mechanism("sorts")(lambda line: sorted(OWN.sample([1, 2], 2)))
    assert hetloc.audit(rule, nodes=2).truthful


@pytest.mark.parametrize(("statement", "calls"), [("", 1), ("; numpy.random.rand()", 31)])
def test_importing_numpy_random_is_no_draw(statement, calls):
    script = f"""
import sys, hetloc
calls = []
@hetloc.mechanism("importing")
def importing(line):
    import numpy.random{statement}
    calls.append(1)
    return 1, 2
assert "numpy.random" not in sys.modules
hetloc.run("12", importing, objectives=[])
print(len(calls))
"""
    assert int(subprocess.check_output([sys.executable, "-c", script])) == calls


def test_a_generator_with_a_seed_does_not_slow_a_whole_space():
    calls = []
    seeded = hetloc.mechanism("seeded")(lambda line: calls.append(random.Random(1)) or (1, 2))
    hetloc.audit(seeded, layout="x" * 6, reports="nonempty", check="truthful")
    assert len(calls) <= 3 * 3**6


@pytest.mark.parametrize("coin", [COINS["seeded with None"], cache(lambda: OWN.randrange(4))])
def test_a_hidden_draw_on_one_instance_of_a_large_space_is_caught(coin):
    rule = hetloc.mechanism("rare")(lambda line: (1, 2 + (coin() if str(line) == "1B2B12" else 0)))
    with pytest.raises(hetloc.PluginError, match="different outcomes"):
        hetloc.audit(rule, layout="x" * 6, check="truthful")


def test_a_draw_that_is_kept_in_a_dict_is_caught_and_the_dict_is_left_whole():
    seen = {"own": 1}

    @hetloc.mechanism("remembers")
    def remembers(line):
        if str(line) not in seen:
            seen[str(line)] = OWN.choice([(1, 2), (3, 2)]) if str(line) == "11." else (1, 2)
        return seen[str(line)]

    with pytest.raises(hetloc.PluginError, match="different outcomes"):
        hetloc.audit(remembers, layout="xx.", check="truthful")
    assert len(seen) == 1 + 4**2


def test_a_table_that_a_rule_fills_on_its_first_call_is_never_emptied():
    table, is_loaded = {}, [False]

    @hetloc.mechanism("lazy")
    def lazy(line):
        time.perf_counter()
        if not is_loaded[0]:
            table.update(left=0, right=-1)
            is_loaded[0] = True
        return line.nodes[table["left"]], line.nodes[table["right"]]

    assert hetloc.audit(lazy, nodes=4, check="truthful").truthful
    assert table == {"left": 0, "right": -1}


def ends(line):
    left = min(line.wanting(0), default=line.first)
    return left, line.last if left != line.last else line.first


@pytest.mark.parametrize(
    ("key", "subject"),
    [
        (lambda line: line.agents, {"nodes": 4}),
        (lambda line: line.reports, {"nodes": 4}),
        (lambda line: line.agents, {"instance": "1.B.2"}),
    ],
)
def test_a_table_of_results_under_too_short_a_key_is_caught(key, subject):
    table = {}
    rule = hetloc.mechanism("forgetful")(lambda line: table.setdefault(key(line), ends(line)))
    with pytest.raises(hetloc.PluginError, match="keeping state"):
        hetloc.audit(rule, check="truthful", **subject)


@pytest.mark.parametrize("subject", [{"nodes": 4}, {"instance": "1.B.2"}])
def test_a_table_of_results_under_a_whole_key_is_allowed(subject):
    table = {}
    rule = hetloc.mechanism("mindful")(lambda line: table.setdefault(line, ends(line)))
    plain = hetloc.audit(hetloc.mechanism("mindful")(ends), check="truthful", **subject)
    assert hetloc.audit(rule, check="truthful", **subject) == plain


@pytest.mark.parametrize("look_up", [dict.__getitem__, lambda table, key: table.get(key, 1)])
def test_a_table_whose_flag_a_copy_would_share_is_allowed(look_up):
    table, state = {}, SimpleNamespace(is_filled=False)

    def rule(line):
        if not state.is_filled:
            table["second"], state.is_filled = -1, True
        return line.first, line.nodes[look_up(table, "second")]

    assert hetloc.audit(hetloc.mechanism("lazy")(rule), nodes=4, check="truthful").truthful


def test_a_cache_of_the_users_is_not_cleared():
    @cache
    def ends(nodes):
        return sorted(OWN.sample([nodes[0], nodes[-1]], 2))

    hetloc.audit(hetloc.mechanism("cached")(lambda line: ends(line.nodes)), nodes=3)
    assert ends.cache_info().misses == 1


class Remembering(hetloc.Mechanism):
    name = "remembering"

    def __init__(self):
        self.seen = {}

    def __call__(self, line):
        return self.seen.setdefault(line.reports, (1, random.choice([2, 3, 4])))


def test_a_draw_that_is_kept_on_the_object_is_caught():
    with pytest.raises(hetloc.PluginError, match="different outcomes"):
        hetloc.audit(Remembering(), layout="xx..", check="truthful")


def test_an_annotation_for_type_checkers_alone_is_never_evaluated(cli, tmp_path):
    hint = "Line" if sys.version_info >= (3, 14) else "'Line'"
    (tmp_path / "rule.py").write_text(
        "import typing, hetloc\nif typing.TYPE_CHECKING:\n    from hetloc import Line\n"
        f"@hetloc.mechanism('typed')\ndef typed(line: {hint}):\n    return 1, 2\n"
    )
    assert cli("run", "12B", "-m", "rule.py", "--json").json["results"][0]["mechanism"] == "typed"
