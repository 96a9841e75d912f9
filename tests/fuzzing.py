"""Seeded fuzzers for the readers. Each input must give a true result or a clear refusal.

The tests run a few hundred inputs of each. For a long run: python tests/fuzzing.py NAME SECONDS
"""

import io
import json
import math
import os
import random
import sys
import tempfile
import time
import traceback
from collections import Counter
from contextlib import suppress
from fractions import Fraction
from functools import cache
from pathlib import Path

import numpy as np
from oracles import elements_of
from samples import NAMES, at, load, paths, resealed, status
from scipy.io import savemat
from scipy.sparse import csr_array, save_npz

from povmcert import InputError
from povmcert.formulas.evaluation import enclosures
from povmcert.formulas.syntax import parse_formula
from povmcert.formulas.vocabulary import VOCABULARY
from povmcert.options.certify import ProblemOptions
from povmcert.posing.costs import read_cost_matrix
from povmcert.posing.priors import prior_of_states, read_prior_list
from povmcert.posing.two_clusters.problem import pose_problem
from povmcert.readers.ensembles.gram import read_gram
from povmcert.readers.ensembles.measurements import read_measurement
from povmcert.readers.ensembles.states import read_states
from povmcert.readers.hypotheses import read_hypotheses
from povmcert.readers.names import Hypotheses
from povmcert.readers.problem_file import with_problem_file
from povmcert.results.remarks import sentences

PROBLEMS = Path(__file__).resolve().parent.parent / "problems"
DATA = Path(__file__).resolve().parent / "data"
READERS = ["hypotheses", "graph", "cost", "priors", "gram", "measurement", "states"]
PIECES = [
    *b",;\t\n\r \"'.-/#0019eE[]{}<>=%\\\x00\xff",
    *[b"nan", b"1e999", b"9" * 50, b"\xef\xbb\xbf", b"\n\n", b"(", b")", b"j", b"\x1b", b"1e300"],
]
VALUES = [
    *[None, True, False, 0, 1, 2, 3, 5, -1, 40, 10**9 - 1, [], {}, [[]], ["0", "1"]],
    *["0", "1", "-1", "1/2", "9" * 40, "9" * 4000, "0." + "0" * 3000 + "1"],
    *["", "trace", "error", "dense", "block", "sectors", "uniform"],
]
ATOMS = ["h", "N", "0", "1", "2", "3", "0.5", "10", "1e30", "1e-30", "999"]
FORMS = [
    *["({}+{})", "({}-{})", "({}*{})", "({}/{})", "({})**({})", "({}<{})", "({}=={})"],
    *["min({},{})", "max({},{})", "abs({})", "sqrt({})", "log({})", "exp({})", "-({})"],
]


def damaged(data, rng):
    data = bytearray(data)
    for _ in range(rng.choice([1, 1, 2, 5])):
        start = rng.randrange(len(data) + 1)
        piece = rng.choice(
            [*PIECES, b"", rng.randbytes(1), data[rng.randrange(len(data) + 1) :][:20]]
        )
        data[start : start + rng.choice([0, 1, 1, 8])] = (
            bytes([piece]) if isinstance(piece, int) else piece
        )
    return bytes(data)


def certificate(rng):
    """Whatever is still accepted for the same problem must agree with the honest claim."""
    honest = load(name := rng.choice(NAMES))
    document = load(name)
    if rng.random() < 0.2:
        data = damaged(json.dumps(document).encode(), rng)
    else:
        for _ in range(rng.choice([1, 1, 2, 3])):
            places = list(paths(document))
            *above, key = rng.choice(
                [place for place in places if len(place) < 4] if rng.random() < 0.5 else places
            )
            donor = load(rng.choice([name, *NAMES]))
            options = [rng.choice(VALUES), at(donor, rng.choice(list(paths(donor))))]
            with suppress(LookupError, TypeError):
                options.append(at(donor, [*above, key]))
            at(document, above)[key] = json.loads(json.dumps(rng.choice(options)))
        data = json.dumps(resealed(document)).encode()
    if status(data):
        return "refused"
    document = json.loads(data)
    if document["problem"] == honest["problem"]:
        require_agreement(document["claim"], honest["claim"])
    return "read"


def require_agreement(claim, truth):
    """Bounds on one number must meet, and verdicts be equal. A witness or a family may differ."""
    if isinstance(truth, dict) and isinstance(claim, dict):
        if "lower" in truth:
            assert Fraction(claim["lower"]) <= Fraction(truth["upper"])
            assert Fraction(truth["lower"]) <= Fraction(claim["upper"])
        else:
            for key in truth.keys() & claim.keys() - {"witnesses", "name", "ratio"}:
                require_agreement(claim[key], truth[key])
    elif isinstance(truth, list) and isinstance(claim, list):
        assert len(claim) == len(truth)
        for pair in zip(claim, truth, strict=True):
            require_agreement(*pair)
    elif not isinstance(truth, dict) and not isinstance(claim, dict):  # Bounds may be left out.
        assert claim == truth


def expression(rng, depth):
    if depth == 0 or rng.random() < 0.2:
        return rng.choice(ATOMS)
    return rng.choice(FORMS).format(expression(rng, depth - 1), expression(rng, depth - 1))


def formula(rng):
    """An enclosure must meet a much finer one, and Python's value where floats are good enough."""
    text = expression(rng, rng.randrange(1, 6))
    if rng.random() < 0.3:
        pose_problem(
            ProblemOptions(**{"N": 3, "cost": damaged(text.encode(), rng).decode("latin-1")})
        )[0]
        return "read"
    point = {"h": rng.randrange(3), "N": 5}
    (lower, upper), (fine_lower, fine_upper) = (
        enclosures(parse_formula(text, VOCABULARY), [point], digits)[0] for digits in (40, 200)
    )
    assert lower <= fine_upper and fine_lower <= upper, text
    if (
        not any(word in text for word in ("e30", "e-30", "999", "<", "=="))
        and text.count("**") + text.count("exp") < 2
    ):
        with suppress(ArithmeticError, ValueError, TypeError):
            value = eval(text, vars(math) | point)
            assert math.isclose(value, lower, rel_tol=1e-3, abs_tol=1e-3), text
    return "read"


@cache
def binary_samples():
    kets, samples = np.array([[1, 0], [0.6, 0.8j]]), {}
    cells = np.empty(2, dtype=object)
    cells[:] = list(kets)
    for name, write in {
        "a.npy": lambda file: np.save(file, kets),
        "b.npy": lambda file: np.save(file, np.stack([np.eye(2) / 2] * 2)),
        "c.npy": lambda file: np.save(file, np.eye(2)),
        "a.npz": lambda file: np.savez(file, *kets),
        "b.npz": lambda file: np.savez_compressed(file, states=kets),
        "c.npz": lambda file: np.savez(file, X=kets, p=[0.5, 0.5], labels=["a", "b"], n=2),
        "d.npz": lambda file: save_npz(file, csr_array(kets), compressed=False),
        "c.mat": lambda file: savemat(file, {"S": {"a": csr_array(np.eye(2) / 2), "b": kets[1]}}),
        "a.mat": lambda file: savemat(file, {"a": kets.T}),
        "b.mat": lambda file: savemat(file, {"a": cells}),
    }.items():
        write(file := io.BytesIO())
        samples[name] = file.getvalue()
    return samples


def states_from(rng, suffixes):
    name = rng.choice([sample for sample in binary_samples() if sample.endswith(suffixes)])
    Path(name).write_bytes(damaged(binary_samples()[name], rng))
    if name == "c.npy":
        assert read_cost_matrix(name, Hypotheses(2))[0].lower.shape[1] == 2
    else:
        matrices = read_states(name).matrices()
        assert np.allclose(np.trace(matrices, axis1=1, axis2=2), 1)
    return "read"


def arrays(rng):
    return states_from(rng, ("npy", "npz"))


def matlab(rng):
    return states_from(rng, "mat")


def text(rng):
    name = rng.choice(["cost-N3.csv", "prior-N3.csv", "network.csv", "chain.toml", "formula.toml"])
    data = (PROBLEMS / name).read_bytes()
    Path(name).write_bytes(damaged(data.replace(b",", rng.choice([b",", b";", b" "])), rng))
    truths = rng.choice([Hypotheses(4, 3), Hypotheses(4)])
    if name.startswith("cost"):
        assert read_cost_matrix(name, truths)[0].lower.shape[1] == 4
    elif name.startswith("prior"):
        weights = read_prior_list(name, truths, False)[0].weights
        assert len(weights) == 4 and sum(weights) == 1 and min(weights) >= 0
    else:
        options = (
            with_problem_file(ProblemOptions(5, problem=name))
            if name.endswith("toml")
            else ProblemOptions(5, cost_graph=name)
        )
        assert pose_problem(options)[0].cost.matrix().shape == (16, 16)
    return "read"


@cache
def written_samples():
    paths = sorted([*(DATA / "written").glob("*-*"), *(DATA / "inputs").iterdir()])
    samples = {path.name: path.read_bytes() for path in paths}
    kets = np.array([[1, 0], [0.6, 0.8j]])
    return {name: data for name, data in samples.items() if b"\0" not in data} | {
        "print.txt": str(kets).encode(),
        "repr.txt": repr([np.eye(2) / 2, kets[1]]).encode(),
        "gram.csv": b",a,b,c,prior\na,1,1/2,0.1i,1\nb,0.5,1,0,2\nc,-0.1j,0,1,1\n",
        "hypotheses-a.csv": b"My list\n,bits,prior,note\n0,0011,0.5,x\n1,|0101>,0.5,y\n",
        "hypotheses-b.txt": b"# q1 q2 q3 p\n0 0 1 2\n0 1 1 1\n0 1 0 5\n",
        "graph-named.csv": b"Links\nfrom,to,weight\n#1,b,2\nb,30,1\n30,d,4\nTotal,,7\n",
        "script.txt": b"import numpy\na = (1, 0)  # H\nb = [ ...\n0.6; 0.8];  % D\n",
        "edges.txt": b"0 1 {'weight': np.float64(2.0), 'c': 'x'}\n1 2 {}\n2 3 {'weight': 1}\n",
    }


def written(rng):
    """Any reader gets any file, for users mix them up too."""
    name = rng.choice(list(written_samples()))
    Path(name).write_bytes(damaged(written_samples()[name], rng))
    reader = rng.choice([name.partition("-")[0]] * 4 + READERS)
    truths = rng.choice([Hypotheses(3), Hypotheses(4, 3), Hypotheses(2)])
    if reader == "graph" or "edge" in name or name.endswith("graphml"):
        account = pose_problem(ProblemOptions(4, cost_graph=name))[1]
    elif reader == "hypotheses":
        _, strings, _, account = read_hypotheses(name, rng.choice([None, 3, 4]))
        assert len(set(map(len, strings))) == 1 and set("".join(strings)) <= {"0", "1"}
    elif reader == "cost":
        cost, account = read_cost_matrix(name, truths)
        assert cost.lower.shape[1] == truths.count
    elif reader == "priors":
        prior, account = read_prior_list(name, truths, False)
        assert len(prior.weights) == truths.count and sum(prior.weights) == 1
    elif reader == "gram" or name == "gram.csv":
        gram = read_gram(name, rng.random() < 0.3)
        account = gram.account
        assert np.linalg.eigvalsh(gram.values)[0] > -1e-12
        assert all(gram.real.diagonal() == gram.denominator)
    elif reader == "measurement":
        measurement, _, account = read_measurement(name, 2, Hypotheses(3))
        assert elements_of(measurement).shape == (3, 2, 2)
    else:
        states = read_states(name, rng.random() < 0.3)
        account = (
            states.account
            + prior_of_states(None, states.priors, Hypotheses(len(states.factors)), False)[1]
        )
        assert np.allclose([np.vdot(factor, factor) for factor in states.factors], 1)
    assert account.read and all(map(str.isprintable, sentences(account.read + account.warnings)))
    return "read"


FUZZERS = {
    fuzzer.__name__: fuzzer for fuzzer in (certificate, formula, arrays, matlab, text, written)
}


def attempt(name, seed):
    try:
        return FUZZERS[name](random.Random(seed))
    except InputError as error:
        assert str(error).isprintable() and len(str(error)) < 1000, error
        return "refused"


def run_capped(name, seconds):
    import resource
    import signal

    resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31))
    signal.signal(signal.SIGALRM, lambda *_: sys.exit(f"seed {seed} took over 10 seconds"))
    end, tally, seed = time.monotonic() + seconds, Counter(), 0
    while time.monotonic() < end:
        signal.alarm(10)
        try:
            tally[attempt(name, seed)] += 1
        except Exception as error:
            tally["FAULT"] += 1
            place = traceback.extract_tb(error.__traceback__)[-1]
            print(f"seed {seed}: {error!r:.200} in {place.name}, line {place.lineno}", flush=True)
        seed += 1
    print(name, dict(tally))
    return tally["FAULT"] > 0


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        sys.exit(run_capped(sys.argv[1], float(sys.argv[2])))
