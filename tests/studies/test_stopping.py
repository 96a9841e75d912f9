"""Ctrl-C, killed processes and lost clusters, all on processes that the tests start themselves."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

import povmcert

pytestmark = pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")


@contextmanager
def running(*arguments, **environment):
    with subprocess.Popen(
        [sys.executable, *map(str, arguments)],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        env=os.environ | environment,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as process:
        try:
            yield process
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)


def wait_for(condition):
    for _ in range(2400):
        if condition():
            return
        time.sleep(0.05)
    pytest.fail("it never happened")


# Says when SCS is about to set up, and when it is about to iterate.
TELLTALE = """
import os, pathlib, scs
original = getattr(scs.SCS, os.environ["STAGE"])
def telling(*arguments, **keywords):
    pathlib.Path("reached").touch()
    return original(*arguments, **keywords)
setattr(scs.SCS, os.environ["STAGE"], telling)
"""


def search_path(folder):
    return os.pathsep.join(filter(None, [str(folder), os.environ.get("PYTHONPATH")]))


@pytest.mark.parametrize(("stage", "send"), [("__init__", os.killpg), ("solve", os.kill)])
def test_ctrl_c_inside_scs_is_exit_130(stage, send, tmp_path):
    Path("sitecustomize.py").write_text(TELLTALE)
    command = "-m", "povmcert", "certify", "-N", 6, "--cost", "hamming", "--method", "dense"
    with running(*command, STAGE=stage, PYTHONPATH=search_path(tmp_path)) as process:
        wait_for(Path("reached").exists)
        time.sleep(0.02)
        send(process.pid, signal.SIGINT)
        out, errors = process.communicate(timeout=60)
    assert (process.returncode, out) == (130, "")
    assert errors.endswith("povmcert: interrupted\n") and "Traceback" not in errors


def test_ctrl_c_inside_clarabel_does_not_wait_for_it(tmp_path):
    stuck = "import pathlib, signal, time, clarabel\ndef solver(*_):\n"
    stuck += "    signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})\n"
    stuck += "    pathlib.Path('reached').touch(); time.sleep(999)\nclarabel.DefaultSolver = solver"
    Path("sitecustomize.py").write_text(stuck)
    command = "-m", "povmcert", "certify", "-N", 4, "--solver", "clarabel"
    with running(*command, PYTHONPATH=search_path(tmp_path)) as process:
        wait_for(Path("reached").exists)
        os.killpg(process.pid, signal.SIGINT)
        assert process.wait(timeout=60) == 130


def test_a_resumed_scan_removes_the_draft_of_a_killed_one():
    povmcert.scan(3, cost="h", out="out", jobs=1)
    dying = "from povmcert.support.files import *; f = replacing('out/certificates/x'); "
    subprocess.run([sys.executable, "-c", dying + "f.__enter__(); os.kill(os.getpid(), 9)"])
    Path("out/.mine.part").touch()
    assert len(list(Path("out").rglob("*.part"))) == 2
    povmcert.scan(3, cost="h", out="out", jobs=1)
    assert list(Path("out").rglob("*.part")) == [Path("out/.mine.part")]


@contextmanager
def cluster(scheduler_environment=(), worker_environment=()):
    """A scheduler and one worker on the loopback address."""
    distributed = pytest.importorskip("distributed")
    local = "--host", "127.0.0.1", "--scheduler-file", "cluster.json", "--no-dashboard"
    local += "--dashboard-address", "127.0.0.1:0"
    scheduler = "-m", "distributed.cli.dask_scheduler", "--port", 0, *local
    worker = "-m", "distributed.cli.dask_worker", "--nthreads", 1, "--no-nanny", *local
    with (
        running(*scheduler, **dict(scheduler_environment)) as process,
        running(*worker, **dict(worker_environment)),
    ):
        file = Path("cluster.json")
        wait_for(lambda: file.exists() and file.read_text().endswith("}"))
        address = json.loads(file.read_text())["address"]
        with distributed.Client(address, set_as_default=False) as client:
            client.wait_for_workers(1, timeout=60)
        yield process, address


@pytest.mark.parametrize("name", ["SIGKILL", "SIGTERM"])
def test_a_lost_scheduler_is_exit_3_and_the_scan_resumes(name):
    with cluster() as (scheduler, address):
        scan = "scan", "-N", "2..4,190..200", "--cost", "hamming", "--out", "out"
        with running("-m", "povmcert", *scan, "--scheduler", address) as process:
            wait_for(lambda: len(list(Path("out").glob("certificates/*.json"))) >= 3)
            scheduler.send_signal(getattr(signal, name))
            errors = process.communicate(timeout=60)[1]
    assert process.returncode == 3 and "Traceback" not in errors
    assert "scheduler was lost" in errors and "the same command resumes" in errors
    assert povmcert.scan("2..5", cost="hamming", out="out", jobs=1).reused == 3


@pytest.mark.parametrize(
    ("place", "package", "complaint"),
    [
        ("scheduler", "raise ImportError", "scheduler has no usable povmcert"),
        ("worker", "__version__ = '0.1'", "has povmcert 0.1"),
    ],
)
def test_another_version_on_the_cluster_is_named_first(cli, tmp_path, place, package, complaint):
    Path("other").mkdir()
    Path("other/povmcert.py").write_text(package)
    environment = {"PYTHONPATH": search_path(tmp_path / "other")}
    with cluster(**{f"{place}_environment": environment}) as (_, address):
        reply = cli("scan", "-N", 3, "--out", "out", "--scheduler", address)
    assert reply.status == 3 and complaint in reply.err and not Path("out").exists()
