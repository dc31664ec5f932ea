"""Shares a long array among threads. Kernels are serial and release the GIL, so any number of callers is safe."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from thermo.base.checks import Limits

_THREADS = Limits(1, 1024)


def available_threads() -> int:
    """$PROPELLANT_LAB_THREADS, or else the number of cores that this process may use."""
    if (chosen := os.environ.get("PROPELLANT_LAB_THREADS", "")).isdecimal():
        return max(1, int(chosen))
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_chunks(
    work: Callable[[slice], object],
    count: int,
    chunk: int,
    threads: int | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> None:
    """Call `work` on slices of `range(count)`, and `progress(done, count)` in the caller's thread after each."""
    parts = [slice(start, min(start + chunk, count)) for start in range(0, count, chunk)]
    wanted = available_threads() if threads is None else int(_THREADS.number("threads", threads))
    pool = ThreadPoolExecutor(wanted) if min(wanted, len(parts)) > 1 else None
    try:
        for part, _ in zip(parts, pool.map(work, parts) if pool else map(work, parts), strict=True):
            if progress:
                progress(part.stop, count)
    finally:
        if pool:
            pool.shutdown(cancel_futures=True)
