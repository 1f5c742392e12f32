import json
import os
import shutil
import signal
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import pytest
from distributed import LocalCluster

import hetloc
from hetloc import Execution

SLOW_PLUGIN = """
import multiprocessing, os, pathlib, time
import hetloc

@hetloc.mechanism("stalls")
def stalls(line):
    is_worker = multiprocessing.current_process().name != "MainProcess"
    if len(line.agents) == 6 and is_worker and pathlib.Path("stall").exists():
        pathlib.Path(f"worker-{os.getpid()}").touch()
        time.sleep(600)
    return hetloc.get_mechanism("rand-avg")(line)

@hetloc.hookimpl
def hetloc_mechanisms():
    return [stalls]
"""


def audit(mechanism="optimal-social-cost", nodes=5, **how):
    return hetloc.audit(mechanism, nodes=nodes, execution=Execution(**how)).to_json()


def test_the_result_does_not_depend_on_the_jobs():
    local = hetloc.mechanism("local")(lambda line: hetloc.get_mechanism("rand-avg")(line))
    assert audit(local, 7, jobs=1) == audit(local, 7, jobs=3)


def test_any_executor_gives_the_same():
    with ThreadPoolExecutor(2) as threads, ProcessPoolExecutor(2, get_context("spawn")) as pool:
        assert audit(executor=threads) == audit(executor=pool) == audit(jobs=1)


def test_a_dask_cluster_gives_the_same(cli):
    options = {"n_workers": 2, "threads_per_worker": 1, "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(host="127.0.0.1", scheduler_port=0, **options) as cluster:
        on = ["--scheduler", cluster.scheduler_address, "--json"]
        assert cli("audit", "optimal-social-cost", "--nodes", 5, *on, status=1).json == audit(
            jobs=1
        )
        assert cli("design", "--nodes", 4, "--objective", "max-cost", *on).json["lower"] == "2"


def test_a_plugin_that_raises_in_a_worker_is_reported_with_its_instance():
    fragile = hetloc.mechanism("fragile")(lambda line: (1, 2 // (str(line) != "1.B..2.")))
    with pytest.raises(hetloc.PluginError, match=r"fragile failed on 1\.B\.\.2\.: ZeroDivision"):
        audit(fragile, 7, jobs=2)


def test_a_checkpoint_resumes_without_repeating_work(tmp_path):
    def interrupt(done, total):
        if done > total / 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        audit(checkpoint=tmp_path / "c", progress=interrupt)
    seen = []
    assert audit(checkpoint=tmp_path / "c", progress=lambda done, _: seen.append(done)) == audit()
    assert 5**5 / 2 < seen[0] < seen[-1] == 5**5
    assert audit(checkpoint=tmp_path / "c") == audit()


@pytest.mark.skipif(os.name != "posix", reason="it sends signals")
@pytest.mark.parametrize("mishap", ["ctrl-c", "killed worker"])
def test_a_real_process_resumes_after_a_mishap(installed, process, tmp_path, mishap):
    installed("slow_plugin", SLOW_PLUGIN)
    command = ["audit", "stalls", "--nodes", 7, "--jobs", 2, "--checkpoint", "c.json", "--json"]
    (tmp_path / "stall").touch()
    started = process(*command, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    for _ in range(1200):
        if len(workers := list(tmp_path.glob("worker-*"))) == 2 or started.poll() is not None:
            break
        time.sleep(0.1)
    if mishap == "ctrl-c":
        started.send_signal(signal.SIGINT)
    else:
        os.kill(int(workers[0].name.removeprefix("worker-")), signal.SIGKILL)
    output, errors = started.communicate(timeout=120)
    assert (output, started.returncode) == ("", 130 if mishap == "ctrl-c" else 2)
    assert "resume" in errors
    assert "Traceback" not in errors
    assert json.loads((tmp_path / "c.json").read_text())["done"] > 0
    (tmp_path / "stall").unlink()
    resumed = json.loads(process(*command).communicate(timeout=120)[0])
    assert resumed == audit("rand-avg", 7) | {"mechanism": "stalls"}


def test_a_checkpoint_from_another_question_is_refused_and_kept(tmp_path):
    path = tmp_path / "c.json"
    audit(hetloc.mechanism("mine")(lambda line: (1, 2)), 4, checkpoint=path)
    stored = path.read_text()
    with pytest.raises(hetloc.InputError, match=r"another question.*space"):
        audit(hetloc.mechanism("mine")(lambda line: (1, 2)), 3, checkpoint=path)
    with pytest.raises(hetloc.InputError, match=r"another question.*outcomes"):
        audit(hetloc.mechanism("mine")(lambda line: (2, 1)), 4, checkpoint=path)
    assert path.read_text() == stored
    path.write_text(stored.replace('"declined": 0', '"declined": 1'))
    with pytest.raises(hetloc.InputError, match="damaged"):
        audit(hetloc.mechanism("mine")(lambda line: (1, 2)), 4, checkpoint=path)


@pytest.mark.parametrize(
    ("name", "command"),
    [
        ("plain", "audit left-right --nodes 5 --reports nonempty"),
        ("summaries", "audit rand-opt --nodes 11"),
        ("scan", "design --nodes 4 --objective max-cost"),
    ],
)
def test_half_finished_checkpoints_of_format_1_resume(cli, root, name, command):
    shutil.copy(root / f"tests/stored/checkpoint-1-{name}.json", "c.json")
    words = [*command.split(), "--json"]
    assert cli(*words, "--checkpoint", "c.json").json == cli(*words).json


def test_a_checkpoint_is_refused_after_any_edit_to_a_certificate(cli, tmp_path):
    cli("design", "xxxxx", "--objective", "max-cost", "-o", "m.json")
    cli("audit", "m.json", "--checkpoint", "c.json")
    edited = json.loads((tmp_path / "m.json").read_text())
    edited["mechanism"]["1 1 0 0 0"][0]["placement"] = [5, 4]
    (tmp_path / "m.json").write_text(json.dumps(edited))
    assert "another question" in cli("audit", "m.json", "--checkpoint", "c.json", status=2).stderr
