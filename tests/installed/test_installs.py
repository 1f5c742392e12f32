"""These change their environment with pip, so only ``nox -s package`` runs them."""

import json
import os
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
DIST = Path(os.environ["HETLOC_DIST"])
NEAREST = {"rand-avg-mix", "squared-cost", "hiding", "nearest"}


@pytest.fixture(autouse=True)
def outside_the_checkout(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def call(*command, status=0, cwd=None):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, cwd=cwd)
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout


def pip(*arguments):
    call(sys.executable, "-m", "pip", *arguments)


def hetloc(command, status=0):
    return json.loads(call("hetloc", *command.split(), "--json", status=status))


def plugin_names():
    catalogue = hetloc("plugins")
    assert not catalogue["errors"]
    return {entry["name"] for entry in catalogue["plugins"]}


@pytest.mark.parametrize("kind", ["git", "sdist", "wheel"])
def test_each_way_to_install(kind):
    if kind == "git" and not (ROOT / ".git").exists():
        pytest.skip("this is not a git checkout")
    pattern = "*.whl" if kind == "wheel" else "*.tar.gz"
    source = f"git+{ROOT.as_uri()}" if kind == "git" else next(DIST.glob(pattern))
    pip("install", "--force-reinstall", "--no-deps", source)
    home = Path(call(sys.executable, "-c", "import hetloc; print(*hetloc.__path__)").strip())
    assert "site-packages" in home.parts
    assert (home / "py.typed").exists()
    (result,) = hetloc("run 12B21 -m two-extremes")["results"]
    assert result["lottery"] == [{"placement": [1, 4], "probability": "1"}]
    assert hetloc("design xxx --objective max-cost --randomized")["lower"] == "4/3"
    assert not NEAREST & plugin_names()
    prove_a_rule_from_a_file()
    design_under_a_setting_from_a_file()
    place_facilities_from_a_table_and_a_network()


RULES = """
import hetloc

@hetloc.mechanism("leftmost")
def leftmost(line):
    wanting = line.wanting(hetloc.F1)
    return (min(wanting[0], line.last - 1) if wanting else line.first), line.last

@hetloc.mechanism("spiteful")
def spiteful(line):
    is_crowded = len(line.wanting(hetloc.F1)) >= 40
    return (line.last, line.first) if is_crowded else (line.first, line.last)
"""
SETTING = """
import hetloc

class Farthest(hetloc.CostSetting):
    name = "my-farthest"

    def cost(self, distances):
        return max(distances.values(), default=0)
"""


def prove_a_rule_from_a_file():
    Path("rules.py").write_text(RULES)
    assert [claim["verdict"] for claim in hetloc("prove rules.py:leftmost")["claims"]] == ["proved"]
    assert hetloc("prove rules.py:spiteful", 1)["claims"][0]["verdict"] == "violated"


def design_under_a_setting_from_a_file():
    Path("setting.py").write_text(SETTING)
    bounds = hetloc("design xxx --setting setting.py --objective social-cost --reports nonempty")
    assert bounds["lower"] == bounds["upper"] == "3/2"


def place_facilities_from_a_table_and_a_network():
    Path("roads.csv").write_text("source,target,length\nA,B,1.5\nB,C,2\nC,D,0.5\nD,A,9\n")
    Path("wards.csv").write_text("position,people,wants\nA,10,clinic\nB,1,clinic+pool\nD,5,pool\n")
    options = "--network roads.csv --weight people -m optimal-social-cost -m reserved-medians"
    best, truthful = hetloc(f"run wards.csv {options}")["results"]
    # The clinic goes to A and the pool to D, so only B travels: 1.5 and 2.5.
    assert best["lottery"] == [{"placement": ["A", "D"], "probability": "1"}]
    assert truthful["objectives"]["social-cost"]["optimum"] == "4"


def test_a_new_plugin_of_each_kind_installs_and_passes_its_own_checks():
    kinds = ["mechanism", "objective", "search", "setting", "axiom", "study"]
    names = [f"my-{kind}" for kind in kinds]
    for name, kind in zip(names, kinds, strict=True):
        call("hetloc", "new-plugin", name, "--kind", kind)
    pip("install", *(f"--editable=./{name}[test]" for name in names))
    assert plugin_names() >= set(names)
    assert hetloc("audit my-mechanism --nodes 5")["truthful"]["verdict"] == "holds"
    for name in names:
        assert " passed" in call("pytest", cwd=name)
        call("mypy", "--strict", "--cache-dir", Path("cache").resolve(), ".", cwd=name)
    pip("uninstall", "--yes", *(f"hetloc-{name}" for name in names))


def test_the_third_party_package_comes_and_goes():
    pip("install", ROOT / "plugins/hetloc-nearest")
    assert plugin_names() >= NEAREST

    # two-extremes gives (1, 13), and rand-avg-truthful (4, 10).
    (mixed,) = hetloc("run 1.....B.....2 -m rand-avg-mix:share=3/4")["results"]
    assert [entry["probability"] for entry in mixed["lottery"]] == ["1/4", "3/4"]
    assert mixed["objectives"]["squared-cost"]["value"] == str(Fraction(144 + 3 * (9 + 36 + 9), 4))
    (near,) = hetloc("run 1.....B.....2 -m two-extremes --setting nearest")["results"]
    assert near["objectives"]["social-cost"] == {"value": "6", "optimum": "6", "ratio": "1"}

    assert hetloc("audit rand-avg-mix --nodes 4")["truthful"]["verdict"] == "holds"
    assert (
        hetloc("audit rand-avg --nodes 3 --search hiding", 1)["truthful"]["witness"]["reported"]
        == ".21"
    )
    assert hetloc("audit rand-opt --nodes 3 --search hiding")["truthful"]["verdict"] == "not-found"
    assert (
        hetloc("audit serial-dictatorship --nodes 4 --setting nearest")["truthful"]["verdict"]
        == "holds"
    )

    bounds = hetloc("design xx.x --objective squared-cost --setting nearest --randomized -o c.json")
    assert hetloc("verify c.json")["lower"] == bounds["lower"] == bounds["upper"]
    audit = hetloc("audit c.json")
    assert audit["truthful"]["verdict"] == "holds"
    assert audit["ratios"]["squared-cost"]["ratio"] == bounds["upper"]
    checks = "check_mechanism('rand-avg-mix'); check_objective('squared-cost')"
    call(sys.executable, "-c", f"from hetloc.testing import *; {checks}")

    pip("uninstall", "--yes", "hetloc-nearest")
    assert not NEAREST & plugin_names()
    call("hetloc", "verify", "c.json", status=2)
