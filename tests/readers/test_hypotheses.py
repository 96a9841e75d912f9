"""A list of clusterings, as people and their tools save it."""

import json
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.io import savemat

from povmcert import InputError
from povmcert.readers.hypotheses import read_hypotheses

STRINGS = ["00011", "01000", "00001", "10110"]
BITS = np.array([list(map(int, text)) for text in STRINGS])
PRIORS = [0.125, 0.5, 0.25, 0.125]
FRAME = pd.DataFrame({"clustering": STRINGS, "prior": PRIORS})
WIDE = pd.DataFrame(BITS).assign(prior=PRIORS)

WRITERS = {
    "lines.txt": lambda path: path.write_text("# mine\n" + "\n".join(STRINGS)),
    "kets.txt": lambda path: path.write_text("\n".join(f"|{text}>" for text in STRINGS)),
    "floats.txt": lambda path: np.savetxt(path, BITS),
    "bits.npy": lambda path: np.save(path, BITS),
    "flags.npy": lambda path: np.save(path, BITS == 1),
    "words.npy": lambda path: np.save(path, STRINGS),
    "list.json": lambda path: path.write_text(json.dumps(STRINGS)),
    "rows.json": lambda path: path.write_text(json.dumps(BITS.tolist())),
    "series.csv": lambda path: pd.Series(STRINGS).to_csv(path),
    "wide.csv": lambda path: pd.DataFrame(BITS).to_csv(path),
    "bare.csv": lambda path: pd.DataFrame(BITS).to_csv(path, index=False),
    "prior-units.csv": lambda path: path.write_text(
        FRAME.to_csv(index=False).replace("\n", "\n,-\n", 1)
    ),
    "prior-index.csv": FRAME.to_csv,
    "prior-plain.csv": lambda path: FRAME.to_csv(path, index=False, header=False),
    "prior-first.csv": lambda path: FRAME.iloc[:, ::-1].to_csv(path, index=False),
    "prior-german.csv": lambda path: FRAME.to_csv(path, sep=";", decimal=","),
    "prior-notes.csv": lambda path: FRAME.assign(note="a guess").to_csv(path),
    "prior-series.csv": lambda path: pd.Series(PRIORS, STRINGS).to_csv(path),
    "prior-wide.csv": WIDE.to_csv,
    "prior-stack.txt": lambda path: np.savetxt(path, np.column_stack([BITS, PRIORS])),
    "prior-book.xlsx": FRAME.to_excel,
    "prior-columns.json": FRAME.to_json,
    "prior-records.json": lambda path: FRAME.to_json(path, orient="records"),
    "prior-keys.json": lambda path: pd.Series(PRIORS, STRINGS).to_json(path),
    "prior-both.npz": lambda path: np.savez(path, hypotheses=BITS, priors=PRIORS),
    "prior-both.mat": lambda path: savemat(path, {"strings": STRINGS, "prior": PRIORS}),
}


@pytest.mark.parametrize("N", [None, 5])
@pytest.mark.parametrize("name", WRITERS)
def test_files(name, N):
    WRITERS[name](Path(name))
    listing = read_hypotheses(name, N)
    assert listing.strings == STRINGS and not listing.account.warnings
    assert listing.weights == (list(map(Fraction, PRIORS)) if "prior" in name else None)


@pytest.mark.parametrize(
    "source",
    [
        FRAME,
        pd.Series(PRIORS, STRINGS),
        dict(zip(STRINGS, PRIORS, strict=True)),
        dict(zip(map(tuple, BITS.tolist()), PRIORS, strict=True)),
        list(zip(STRINGS, PRIORS, strict=True)),
    ],
    ids=lambda source: type(source).__name__,
)
def test_objects(source):
    assert read_hypotheses(source, None)[1:3] == (STRINGS, list(map(Fraction, PRIORS)))


def test_zeros_that_a_spreadsheet_dropped():
    Path("list.csv").write_text("11\n1000\n1\n10110\n")
    listing = read_hypotheses("list.csv", 5)
    assert listing.strings == STRINGS and listing.account.warnings
    with pytest.raises(InputError, match="give N"):
        read_hypotheses("list.csv", None)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0O11\n0101\n0110\n", "line 1"),
        ("0011\n0121\n0110\n", "line 2"),
        ("0011 0.5\n0101\n0110 0.5\n", "line 2"),
        ("0 0 1 1\n0 2 0 1\n0 1 1 0\n", "line 2"),
        ("0011 0.5 0.2\n0101 0.5 0.8\n", "several columns"),
        ("# nothing\n", "no clustering|empty"),
    ],
)
def test_refusals(text, cause):
    Path("list.txt").write_text(text)
    with pytest.raises(InputError, match=cause):
        read_hypotheses("list.txt", None)
