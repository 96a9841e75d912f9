import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import povmcert
from povmcert.studies.runners import local_runner


def certificates(folder="out"):
    return sorted(Path(folder, "certificates").glob("*.json"))


def test_a_scan_leaves_checked_certificates_and_the_first_failures(cli):
    found = cli(
        "scan",
        "-N",
        "9..17",
        "-d",
        "2,3",
        "--cost",
        "infidelity",
        "--cost",
        "h",
        "--out",
        "out",
        "--json",
    ).json
    assert found["first_failures"][0] == {
        "cost": "infidelity",
        "d": 2,
        "povm": 11,
        "eigenspace": 16,
        "undecided": [],
    }
    assert found == json.loads(Path("out/summary.json").read_text())
    assert len(certificates()) == 36 and cli("check", *certificates()).status == 0
    assert "| infidelity | 2 | 9..17 | 11 | 16 |" in Path("out/summary.md").read_text()


def test_only_the_very_same_case_is_reused():
    def reused(cost, **options):
        return povmcert.scan("3..5", cost=cost, out="out", jobs=1, **options).reused

    assert [reused({"mine": "h"}), reused({"mine": "h"}), reused({"mine": "2*h"})] == [0, 3, 0]
    assert reused({"mine": "h"}, prior="sizes") == reused({"mine": "h"}, d=3) == 0
    for factor, expected in ((1, 0), (1, 3), (2, 0)):
        assert reused(lambda a, b, c, e, factor=factor: factor * min(a + e, b + c)) == expected


def test_damaged_or_swapped_files_are_recomputed():
    first = povmcert.scan("3..6", cost="hamming", out="out", jobs=1).to_dict()
    files = certificates()
    files[0].write_bytes(files[1].read_bytes())
    files[1].write_text("{")
    ledger = Path("out/checked.sha256")
    ledger.write_bytes(ledger.read_bytes()[:-20])
    again = povmcert.scan("3..6", cost="hamming", out="out", jobs=1)
    assert (again.reused, again.to_dict()) == (1, first)
    assert povmcert.scan("3..6", cost="hamming", out="out", jobs=1).reused == 4


def test_one_failing_case_does_not_end_the_rest(cli):
    reply = cli("scan", "-N", "2..6", "--cost", "h/(N-4)^2", "--out", "out")
    assert reply.status == 2 and "division by zero" in reply.out and len(certificates()) == 4


def test_a_dying_worker_fails_only_its_own_case():
    with local_runner(2) as runner:
        found = dict(runner.run(lambda x: os._exit(1) if x == 2 else -x, range(6)))
    assert isinstance(found.pop(2), Exception) and found == {x: -x for x in (0, 1, 3, 4, 5)}


@pytest.mark.parametrize(
    "content", ['{"mine": 1}', '{"format": {"name": "povmcert-scan", "version": 9}}']
)
def test_a_foreign_or_newer_summary_is_left_alone(cli, content):
    Path("summary.json").write_text(content)
    assert (
        cli("scan", "-N", 3, "--out", ".").status == 2
        and Path("summary.json").read_text() == content
    )


@pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")
@pytest.mark.parametrize("name", ["SIGINT", "SIGKILL"])
def test_a_stopped_scan_loses_nothing_and_resumes(name):
    command = [
        sys.executable,
        "-m",
        "povmcert",
        "scan",
        "-N",
        "2..8,150",
        "--cost",
        "hamming",
        "--out",
        "out",
        "--jobs",
        "2",
    ]

    def default_interrupt():
        signal.signal(signal.SIGINT, signal.default_int_handler)

    with subprocess.Popen(
        command, stderr=subprocess.PIPE, start_new_session=True, preexec_fn=default_interrupt
    ) as process:
        while len(certificates()) < 7 and process.poll() is None:
            time.sleep(0.05)
        (os.killpg if name == "SIGINT" else os.kill)(process.pid, getattr(signal, name))
        # The pipe closes only once the workers are gone too.
        errors = process.communicate(timeout=60)[1].decode()
    if name == "SIGINT":
        assert process.returncode == 130 and "resumes" in errors and "Traceback" not in errors
    assert povmcert.scan("2..9", cost="hamming", out="out", jobs=1).reused == 7


def test_the_same_scan_on_a_dask_cluster_with_no_shared_folder(tmp_path):
    distributed = pytest.importorskip("distributed")
    (tmp_path / "elsewhere").mkdir()
    options = {
        "N": "3..7",
        "cost": ["trace", "sqrt(h)/(N-4)", lambda a, b, c, e: min(a + e, b + c)],
    }
    with distributed.LocalCluster(
        n_workers=2, threads_per_worker=2, host="127.0.0.1", dashboard_address=None
    ) as cluster:
        with distributed.Client(cluster) as client:
            client.run(os.chdir, str(tmp_path / "elsewhere"))
        remote = povmcert.scan(**options, out="remote", scheduler=cluster.scheduler_address)
    assert remote.to_dict() == povmcert.scan(**options, out="local", jobs=1).to_dict()
    assert len(certificates("remote")) == 14 and not list((tmp_path / "elsewhere").iterdir())


def test_a_missing_dask_is_named(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    reply = cli("scan", "-N", 3, "--out", "out", "--scheduler", "unused")
    assert reply.status == 2 and "povmcert[dask]" in reply.err


@pytest.mark.parametrize("address", ["nonsense://", "tcp://:port", ""])
def test_a_malformed_address_is_named(cli, address):
    pytest.importorskip("distributed")
    reply = cli("scan", "-N", 3, "--out", "out", "--scheduler", address)
    assert reply.status == 2 and "tcp://HOST:PORT" in reply.err


def test_a_scan_of_three_clusters_has_files_of_its_own(cli):
    scan = "scan", "-N", "3..5", "--cost", "hamming", "--out", "out", "--jobs", 1
    assert cli(*scan).status == 0
    found = cli(*scan, "--clusters", 3, "--json").json
    assert found["clusters"] == 3 and found["first_failures"] == [
        {"cost": "hamming", "d": 2, "povm": 5, "eigenspace": None, "undecided": []}
    ]
    assert found["cases"][0]["shapes"][0]["lambda"] == [3] and len(certificates()) == 6
    assert povmcert.scan("3..5", cost="hamming", clusters=3, out="out", jobs=1).reused == 3


def test_each_value_of_a_parameter_is_another_case():
    def scanned(p):
        return povmcert.scan("3..4", cost="h^p", set={"p": p}, out="out", jobs=1)

    assert [scanned(p).reused for p in (1, 2, 1)] == [0, 0, 2]
    assert [scanned(p).first_failures[0]["povm"] for p in (1, 2)] == [None, 4]
