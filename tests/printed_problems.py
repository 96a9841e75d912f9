"""Random problems as a screen shows them or people type them, and one slip in such a file."""

import json
import random
import re
from pathlib import Path

import numpy as np
import pandas as pd
import sympy
from written_problems import NAMES, listed_numbers

LABELS = [
    *NAMES,
    ["early bin", "late bin", "H", "weak decoy", "run 7"],
    ["A", "A'", "B", "B'", "C"],
]
AXES = [["x", "y", "z"], ["S1", "S2", "S3"], ["expX", "expY", "expZ"], ["<X>", "<Y>", "<Z>"]]
PAULI = np.array([[[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]]])
CELL = re.compile(r"(?<![\w.|#<])-?[0-9]+\.[0-9]+(e-[0-9]+)?|(?<![\w.])[A-Za-z][A-Za-z0-9]*")


def as_frame(rng, frame):
    way = rng.choice(["printed", "printed", "spaces", "json"])
    if way == "printed":
        frame = frame.rename_axis(rng.choice([None, "name"]) if "name" not in frame else None)
        return frame.to_string(float_format="{:.9f}".format)
    if way == "spaces":
        return frame.to_csv(sep=" ", index_label=rng.choice([None, False]))
    return frame.to_json(orient="split", double_precision=12)


def as_keyed(rng, frame):
    """Each row beside its name."""
    rows = dict(zip(frame.index, frame.to_numpy().squeeze().tolist(), strict=True))
    way = rng.choice(["json", "python", "arrays", "association", "lines", "lines"])
    if way in ("json", "python"):
        return json.dumps(rows) if way == "json" else repr(rows)
    if way == "arrays" and frame.shape[1] > 1:
        return repr({name: np.array(row) for name, row in rows.items()})
    cells = {name: str(row).strip("[]") for name, row in rows.items()}
    if way == "association":
        form = '"{}" -> {{{}}}' if frame.shape[1] > 1 else '"{}" -> {}'
        return f"<|{', '.join(form.format(*row) for row in cells.items())}|>"
    form = rng.choice(["{}: {}", "{} = {}", "- {}: {}", *["{} = ({})"] * (frame.shape[1] > 1)])
    return "\n".join(form.format(*row) for row in cells.items())


def as_captioned(rng, frame):
    form = rng.choice(["# {}\n{}", "{}:\n{}"])
    return "\n".join(form.format(name, row.to_numpy()) for name, row in frame.iterrows())


def as_matrix(rng, frame):
    """It has no names."""
    printers = [str, repr, sympy.mathematica_code, sympy.julia_code, sympy.octave_code]
    array = frame.to_numpy()
    return rng.choice(printers)(sympy.Matrix(array)) if rng.random() < 0.7 else str(array)


def saved(text, stem):
    Path(f"{stem}.txt").write_text(text + "\n", "utf-8")
    return Path(f"{stem}.txt")


def printed_states(seed):
    rng, generator = random.Random(seed), np.random.default_rng(seed)
    is_bloch, count = rng.random() < 0.4, rng.choice([2, 4, 5])
    names = rng.sample(rng.choice(LABELS), count)
    vectors = generator.normal(size=(count, 3))
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
    heads, states = ["c 0", "c 1", "c 2"], np.einsum("xi,xj->xij", vectors, vectors)
    if is_bloch:
        vectors *= generator.uniform(0.3, 1, (count, 1))
        heads, states = rng.choice(AXES), (np.eye(2) + np.tensordot(vectors, PAULI, 1)) / 2
    frame = pd.DataFrame(vectors, names, heads)
    write = rng.choice([as_frame, as_frame, as_keyed, as_keyed, as_captioned, as_matrix])
    if is_bloch and write is as_frame:
        frame = frame[rng.sample(heads, 3)]
    options = {"states": saved(write(rng, frame), "states"), "bloch": is_bloch}
    expected = {"states": states, "names": np.array(names)}
    if write is as_matrix:
        return options, expected
    priors, costs = listed_numbers(generator, count)
    if rng.random() < 0.6:
        frame = pd.DataFrame({"prior": priors}, names).loc[rng.sample(names, count)]
        options["priors"] = saved(rng.choice([as_frame, as_keyed])(rng, frame), "priors")
        expected["priors"] = priors
    if rng.random() < 0.4:
        frame = pd.DataFrame(costs * 1.0, names, names)
        frame = frame.loc[rng.sample(names, count), rng.sample(names, count)]
        options["cost"], expected["costs"] = saved(as_frame(rng, frame), "costs"), costs
    return options, expected


def damage_one_word(rng, options):
    """A number or a name is lost, repeated or spoilt, but does not become another number."""
    path = rng.choice([path for path in options.values() if isinstance(path, Path)])
    text = path.read_text("utf-8")
    word = rng.choice(list(CELL.finditer(text)))
    slips = ["", "oops", "NaN", "#REF!", f"{word[0]}?", f"{word[0]}, {word[0]}"]
    slips += [f"{word[0]} {word[0]}", word[0].replace(".", ".."), word[0].replace("0.", "O.")]
    start, end = word.span()
    end += 2 * (rng.random() < 0.3 and text[end : end + 2] == ", ")
    path.write_text(text[:start] + rng.choice(slips) + text[end:], "utf-8")
