"""Times one library on the kets of a file: python in_process.py povmcert|qics|toqito KETS.npy

It runs in that library's own environment. A small problem comes first, so that imports and
compilation are not counted. It prints the best CPU time, and the least error probability.
"""

import json
import sys
import time

import numpy as np

SECONDS = 3  # A quick contender repeats its call for about this long.


def by_povmcert(kets: np.ndarray) -> float:
    import povmcert

    result = povmcert.discriminate(kets)
    assert result.checked and result.optimum.width < 1e-7
    return float(result.optimum)


def by_qics(kets: np.ndarray) -> float:
    """The primal SDP, with one sparse constraint for each entry of the sum of the elements."""
    import qics
    from scipy import sparse

    count, side = kets.shape
    rows, columns = np.tril_indices(side)
    identity = sparse.eye(side**2, format="csr")
    entries = (identity[rows * side + columns] + identity[columns * side + rows]) / 2
    model = qics.Model(
        c=-np.einsum("xi,xj->xij", kets, kets).reshape(-1, 1) / count,
        A=sparse.hstack([entries] * count, format="csr"),
        b=(rows == columns).astype(float)[:, None],
        cones=[qics.cones.PosSemidefinite(side) for _ in kets],
    )
    return 1 + qics.Solver(model, verbose=0).solve()["p_obj"]


def by_toqito(kets: np.ndarray) -> float:
    from toqito.state_opt import state_distinguishability

    return 1 - state_distinguishability(list(kets))[0]


if __name__ == "__main__":
    solve = {"povmcert": by_povmcert, "qics": by_qics, "toqito": by_toqito}[sys.argv[1]]
    states, times = np.load(sys.argv[2]), []
    solve(states[:8, :8])
    while sum(times) < SECONDS:
        start = time.process_time()
        error = solve(states)
        times.append(time.process_time() - start)
    print(json.dumps({"seconds": min(times), "error": error}))
