import json
import subprocess
import sys
from importlib.metadata import distribution

import pytest

import hetloc
from hetloc.registry.entries import HOOKS
from hetloc.registry.loading import kinds_of
from hetloc.registry.offers import Offers

PLUGIN = """
import hetloc
print("noise")

@hetloc.hookimpl
def hetloc_mechanisms():
    return [hetloc.mechanism({name!r})(lambda line: print("more noise") or (2, 1))]
"""


def finished(started):
    output, errors = started.communicate(timeout=120)
    assert started.returncode == 0, errors
    return json.loads(output)


def test_broken_and_clashing_plugins_are_reported_and_the_rest_work(installed, process):
    installed("broken", "import missing_dependency")
    installed("quitter", "raise SystemExit(3)")
    installed("thief", PLUGIN.format(name="rand-opt"))
    installed(
        "misspelt", PLUGIN.format(name="other").replace("hetloc_mechanisms", "hetloc_mechanism")
    )
    installed("sound", PLUGIN.format(name="swap"))
    catalogue = finished(process("plugins", "--json"))
    errors = {error["distribution"]: error["error"] for error in catalogue["errors"]}
    assert errors.keys() == {"broken", "quitter", "thief", "misspelt"}
    assert "already taken by hetloc" in errors["thief"]
    results = finished(process("run", "1B2", "-m", "swap", "-m", "rand-opt", "--json"))["results"]
    assert [len(result["lottery"]) for result in results] == [1, 1]
    assert results[0]["lottery"][0]["placement"] == [2, 1] != results[1]["lottery"][0]["placement"]


def test_the_environment_switches_plugins_off(installed, process, monkeypatch):
    installed("sound", PLUGIN.format(name="swap"))

    def names():
        return {entry["name"] for entry in finished(process("plugins", "--json"))["plugins"]}

    monkeypatch.setenv("HETLOC_DISABLE_PLUGINS", "sound, rand-opt")
    assert names() & {"swap", "rand-opt", "rand-avg"} == {"rand-avg"}
    monkeypatch.setenv("HETLOC_DISABLE_PLUGINS", "")
    monkeypatch.setenv("HETLOC_ONLY_PLUGINS", "sound,max-cost")
    assert names() == {"swap", "max-cost"}


def test_files_are_read_alike_whichever_plugins_are_allowed(tmp_path, process, monkeypatch):
    path = tmp_path / "roads.gml"
    path.write_text("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 length 7 ] ]")
    monkeypatch.setenv("HETLOC_ONLY_PLUGINS", "optimal-max-cost,max-cost")
    [result] = finished(process("run", path, "--wants-all", "--facilities", "1", "--json"))[
        "results"
    ]
    assert result["objectives"]["max-cost"]["value"] == "7"


def test_registering_in_process_can_be_undone():
    with hetloc.register(hetloc.mechanism("mine")(lambda line: (1, 2))):
        assert hetloc.run("12", "mine").results[0].mechanism == "mine"
    with pytest.raises(hetloc.InputError, match="no mechanism is called 'mine'"):
        hetloc.get_mechanism("mine")


def test_a_built_in_name_cannot_be_taken_in_process():
    with pytest.raises(hetloc.PluginError, match="already taken"):
        hetloc.register(hetloc.mechanism("rand-opt")(lambda line: (1, 2)))


def test_an_unknown_name_gets_the_nearest(cli):
    assert "Did you mean rand-opt" in cli("run", "12", "-m", "randopt", status=2).stderr


def test_a_small_run_imports_nothing_heavy():
    code = (
        "import sys, hetloc.cli.main as cli; cli.main(['run', '12B21'], standalone_mode=False);"
        "print({'numpy', 'scipy', 'networkx', 'matplotlib', 'highspy', 'pysat'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).endswith("set()\n")


@pytest.mark.parametrize(
    "command", ["run 12B21", "audit left-right --nodes 3", "prove left-right --agents 1"]
)
def test_a_command_that_reads_no_file_loads_no_reader(command):
    code = (
        "import atexit, sys, hetloc.cli.main as cli;"
        "atexit.register(lambda: print(*sys.modules, file=sys.stderr)); cli.main()"
    )
    done = subprocess.run([sys.executable, "-c", code, *command.split()], capture_output=True)
    loaded = set(done.stderr.decode().split())
    assert "hetloc_plugins.mechanisms.left_right" in loaded
    assert loaded.isdisjoint({"hetloc_plugins.readers", "hetloc.io.files"})


def test_a_built_in_plugin_lies_in_the_folder_of_its_kind():
    for point in distribution("hetloc").entry_points.select(group="hetloc"):
        offers = Offers(point.load())
        assert [*{kind for kind, _ in offers.parts}] == kinds_of(point), point.name
        assert hasattr(point.load(), HOOKS[offers.parts[0][0]])
        assert not offers.wrappers + offers.slips


def test_a_name_loads_its_own_plugin_alone_and_changes_no_order():
    code = (
        "import sys, hetloc; first = hetloc.get_objective('social-cost');"
        "print([name for name in sys.modules if '.mechanisms.' in name or 'max_cost' in name]);"
        "listed = [each.part for each in hetloc.plugins().plugins if each.kind == 'objective'];"
        "print(listed.index(first))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == ["[]", "2"]


def test_a_stored_metric_opens_whichever_plugins_are_allowed(tmp_path, process, monkeypatch):
    rows = [{"x": 0, "y": 0, "wants": "a"}, {"x": 3, "y": 4, "wants": "a"}]
    with pytest.warns(hetloc.InputWarning, match="straight"):
        hetloc.save(hetloc.read(rows), tmp_path / "two.json")
    monkeypatch.setenv("HETLOC_ONLY_PLUGINS", "optimal-max-cost,max-cost")
    [result] = finished(process("run", "two.json", "--json"))["results"]
    assert result["objectives"]["max-cost"]["value"] == "5"


def test_loading_a_built_in_plugin_leaves_standard_output_alone_for_other_threads():
    code = (
        "import sys, hetloc; hetloc.get_objective('max-cost'); seen = set();"
        "sys.addaudithook(lambda *_: seen.add(sys.stdout is sys.__stdout__));"
        "hetloc.get_mechanism('rand-avg'); hetloc.plugins(); print(seen)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "{True}"
