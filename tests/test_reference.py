"""generate against the paper's table and the shared real networks."""

import csv

import numpy as np
import pytest

import dbcm
from support import assert_realises


def read_table(path):
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def test_power_law_table(shared):
    rows = read_table(shared / "reference" / "paper-power-law.tsv")
    assert len(rows) == 40
    sequences = {
        exponent: [dbcm.powerlaw_degrees(100_000, float(exponent), seed=s) for s in range(5)]
        for exponent in {row["exponent"] for row in rows}
    }
    for number, row in enumerate(rows):
        draws = []
        for seed, degrees in enumerate(sequences[row["exponent"]], 5 * number):
            net = dbcm.generate(degrees, float(row["p"]), simple=False, connected=False, seed=seed)
            draws.append(dbcm.path_lengths(net, 256, seed=seed))
        mean = np.mean([draw.reachable_mean for draw in draws])
        assert mean == pytest.approx(float(row["mean"]), rel=0.02), row
        assert np.mean([draw.std for draw in draws]) == pytest.approx(
            float(row["std"]), abs=0.06
        ), row


def test_real_degree_sequences(shared):
    rows = read_table(shared / "networks" / "index.tsv")
    assert rows
    too_long = {}
    for row in rows:
        edges = np.loadtxt(shared / "networks" / f"{row['name']}.edges.gz", dtype=np.int32)
        degrees = np.bincount(edges.ravel())
        nets = [dbcm.generate(degrees, seed=s) for s in range(20 if len(degrees) < 2000 else 1)]
        assert_realises(nets[0], degrees)
        roots = 2048 if len(degrees) < 30_000 else 512
        mean = np.mean([dbcm.path_lengths(net, roots, seed=1).mean for net in nets])
        if mean > 1.01 * float(row["dbcm_p1"]):
            too_long[row["name"]] = (mean, row["dbcm_p1"])
    assert not too_long
