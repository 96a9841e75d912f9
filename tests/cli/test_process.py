"""Status 1 is for a false proof alone, and no file is lost or mislabelled."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import povmcert

pytestmark = pytest.mark.skipif(os.name != "posix", reason="uses a POSIX shell and signals")
CERTIFY = "certify -N 3 --cost hamming"


def run(command, **modules):
    """With these modules in place of the installed ones."""
    for name, source in modules.items():
        Path(f"{name}.py").write_text(source)
    return subprocess.run(
        f"{sys.executable} -m povmcert {command}",
        shell=True,
        capture_output=True,
        text=True,
        env=os.environ | {"PYTHONPATH": os.getcwd()},
    )


@pytest.mark.parametrize("closing", [">&-", ">&- 2>&-", ">&- <&-"])
def test_a_closed_output_is_exit_2_and_the_certificate_is_whole(closing):
    done = run(f"{CERTIFY} --method exact -o proof.json {closing}")
    assert done.returncode == 2 and "Traceback" not in done.stderr
    assert povmcert.check("proof.json").proved


def test_ctrl_c_that_an_import_turns_into_its_own_error_is_exit_130():
    numpy = """
import signal
try:
    signal.raise_signal(signal.SIGINT)
except KeyboardInterrupt:
    raise ImportError("the C extensions failed") from None
"""
    start = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    done = run(CERTIFY, numpy=numpy, sitecustomize=start)
    assert (done.returncode, done.stderr) == (130, "povmcert: interrupted\n")


def test_any_other_failure_is_exit_3():
    assert run(CERTIFY, numpy="raise RuntimeError").returncode == 3


def test_without_cvxpy_the_exact_method_answers():
    done = run(CERTIFY, cvxpy="raise AttributeError('broken')")
    assert done.returncode == 0 and "7/12" in done.stdout and "skipped" in done.stdout
    done = run(f"{CERTIFY} --solver clarabel")
    assert done.returncode == 3 and "cvxpy" in done.stderr and "Traceback" not in done.stderr


def test_a_read_only_file_is_kept(cli):
    Path("proof.json").write_text("mine")
    Path("proof.json").chmod(0o444)
    reply = cli(*CERTIFY.split(), "-o", "proof.json")
    assert reply.status == 2 and "read-only" in reply.err
    assert Path("proof.json").read_text() == "mine"


@pytest.mark.parametrize(
    ("flag", "name", "warns"),
    [("-o", "r.tex", True), ("-o", "r.cert", False), ("--export", "r.csv", True)],
)
def test_a_suffix_that_promises_another_format_gets_a_warning(cli, caplog, flag, name, warns):
    assert cli(*CERTIFY.split(), "--method", "exact", flag, name).status == 0
    assert (name in caplog.text) == warns


def test_a_long_solve_by_clarabel_is_announced(caplog, monkeypatch):
    monkeypatch.setattr("povmcert.problems.two_clusters.matrix_sdp.block_operators", sys.exit)
    with pytest.raises(SystemExit):
        povmcert.certify(7, cost_graph="path", solver="clarabel")
    assert "will take roughly" in caplog.text
