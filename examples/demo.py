"""The main job on a real network and on a million nodes. `make demo` runs this."""

import time

import networkx as nx

import dbcm


def karate_club() -> None:
    club = nx.karate_club_graph()
    print(f"Zachary's karate club: {len(club)} nodes, {club.number_of_edges()} edges")
    for name, mean in (
        ("the club itself", dbcm.path_lengths(club).mean),
        ("same degrees, dbcm.generate", dbcm.generate(club, seed=1).path_lengths.mean),
        ("same degrees, dbcm.optimize", dbcm.optimize(club, seed=1).path_lengths.mean),
        ("no such network is below", dbcm.lower_bound(club)),
    ):
        print(f"  {name:<30} average path {mean:.4f}")


def million_nodes() -> None:
    degrees = dbcm.powerlaw_degrees(1_000_000, 2.5, seed=1)
    print(f"A power law: {len(degrees):,} nodes, {degrees.sum() // 2:,} edges")
    for name, p in (("random wiring, p=0", 0), ("dbcm.generate", 1)):
        start = time.perf_counter()
        network = dbcm.generate(degrees, p, seed=1)
        built = time.perf_counter()
        lengths = network.path_lengths
        print(
            f"  {name:<30} average path {lengths.mean:.4f} ± {lengths.stderr:.4f}"
            f"  (built in {built - start:.2f} s, measured in {time.perf_counter() - built:.2f} s)"
        )


if __name__ == "__main__":
    karate_club()
    million_nodes()
