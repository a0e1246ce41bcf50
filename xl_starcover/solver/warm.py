"""Compiles and stores every kernel, so that a user's first large table does not wait for that."""

import numpy as np

from .api import solve
from .kernels import compiling_at_once, is_compiled


def warm_up() -> bool:
    """Compile every kernel, and say whether all then ran as machine code. Without Numba none does."""
    # Between them these tables reach every kernel, with every type.
    rng = np.random.default_rng(0)
    # Every row wants the same columns, so no way of solving finishes early.
    floats = np.outer(rng.random(60), rng.random(150))
    listed = np.where(rng.random((150, 150)) < 0.03, rng.random((150, 150)), np.nan)
    # Half of its rows can take only a few columns, so places stay empty.
    short = floats.copy()
    short[:30, 10:] = np.nan
    scores = -np.exp(-100 * rng.random((110, 110)))
    with compiling_at_once():
        solve(scores, 1)
        list(solve(floats.round(2), 1).next_best(2))
        for table in (floats, floats.T, listed, short):
            for wages in (table, table.round(4)):
                _ = solve(wages, 1, method="fast").unique
        solve(floats[:40, :30].round(2), 1, uses=2, starts=np.arange(40.0), hours=8, time_limit=0.1)
    return is_compiled()
