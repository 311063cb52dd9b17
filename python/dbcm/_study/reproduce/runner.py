"""Run the chosen studies one after another, and write the report."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Collection, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ..._base.extras import require
from ..._native.cores import available_cores
from . import estimator, real, report, synthetic
from .bench import Bench, say
from .corpus import Corpus, read_corpus, shipped_corpus
from .scale import Scale
from .section import Section

STUDIES: dict[str, Callable[[Bench, Section], None]] = {
    "improvement": synthetic.improvement,
    "exponent": synthetic.exponent,
    "distances": synthetic.distances,
    "correlations": synthetic.correlations,
    "sampling": estimator.sampling,
    "scaling": estimator.scaling,
    "real": real.real,
    "small": real.small,
    "karate": real.karate,
}


def reproduce(
    studies: Collection[str],
    output: str | os.PathLike[str],
    *,
    scale: Scale,
    networks: str | os.PathLike[str] | None = None,
    scheduler: str | None = None,
    seed: int = 1,
) -> Path:
    """Run the studies and return the path of the report. All input is checked first."""
    for name in studies:
        if name not in STUDIES:
            raise ValueError(f"unknown study {name!r}; choose from {', '.join(STUDIES)}")
    if not 0 <= seed < 2**64:
        raise ValueError(f"the seed is {seed}; give a whole number from 0 to 2**64 - 1")
    require("matplotlib", "dbcm reproduce")
    if "karate" in studies:
        require("networkx", "the study karate")
    corpus = Corpus()
    if {"real", "small"} & set(studies):
        corpus = shipped_corpus() if networks is None else read_corpus(Path(networks))
    for note in corpus.skipped:
        say(note)

    folder = Path(output)
    sections = [Section(name) for name in STUDIES if name in studies]
    with _workers(scheduler) as executor:
        for part in ("data", "figures", "runs"):
            (folder / part).mkdir(parents=True, exist_ok=True)
        bench = Bench(folder, scale, seed, corpus, executor, remote=scheduler is not None)
        for number, section in enumerate(sections, start=1):
            say(f"[{number}/{len(sections)}] {section.name}")
            start = time.perf_counter()
            STUDIES[section.name](bench, section)
            section.seconds = time.perf_counter() - start
            for what, paper, ours in section.settings:
                say(f"      {what}: {ours} (paper: {paper})")
            # Written after each study, so that a long run can be read as it goes.
            pending = [later.name for later in sections[number:]]
            report.write(folder / "report.html", sections[:number], pending, scale.name, seed)
    return folder / "report.html"


@contextmanager
def _workers(scheduler: str | None) -> Iterator[Any]:
    if scheduler is None:
        # Threads are enough, since the core releases the GIL.
        with ThreadPoolExecutor(available_cores()) as pool:
            yield pool
        return
    try:
        client = require("distributed", "--scheduler").Client(scheduler, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ValueError(
            f"no Dask scheduler answers at {scheduler} ({error}); "
            "check the address, or leave out --scheduler"
        ) from error
    with client:
        if not client.nthreads():
            say(f"waiting for a worker to join {scheduler}")
        yield client
