"""Timing side by side: the contenders take turns, and each keeps its best time."""

import os
import platform
import time
from collections.abc import Callable

import loky


def best_times(rounds: int, **contenders: Callable[[], object]) -> dict[str, float]:
    times = dict.fromkeys(contenders, float("inf"))
    for _ in range(rounds):
        for name, work in contenders.items():
            start = time.perf_counter()
            work()
            times[name] = min(times[name], time.perf_counter() - start)
    return times


def show(title: str, top: float, bottom: float, target: str = "") -> None:
    goal = f" (target {target})" if target else ""
    print(f"{title}: {top:.4g} s / {bottom:.4g} s = {top / bottom:.2f}{goal}", flush=True)


def show_machine() -> None:
    load = f", load {os.getloadavg()[0]:.1f}" if hasattr(os, "getloadavg") else ""
    print(f"Python {platform.python_version()}, {loky.cpu_count()} cores{load}")
