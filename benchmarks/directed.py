"""Compare dbcm.optimize on digraphs with Imase–Itoh graphs, plain annealing and the model.

igraph checks every result, and measures those of up to 10,000 nodes. The neural network is read
from $DBCM_SHARED. The exit status is 1 if a target is missed.
"""

from __future__ import annotations

import argparse
import sys

import igraph
import numpy as np
from numpy.typing import ArrayLike

import dbcm
from _harness import describe_machine, print_header, print_row, report, shared_folder

# By nodes and degree, what a prototype's annealing reached; None where it was not run.
REGULAR = {
    (64, 2): 4.3388,
    (100, 3): 3.5909,
    (108, 3): 3.6667,
    (200, 4): 3.5596,
    (500, 4): 4.2603,
    (1001, 2): None,
    (5000, 5): None,
}
NEURAL, POWER_LAW_NODES, POWER_LAW_GAIN = 2.595, 100_000, 0.04
EXACT_NODES, ROOTS = 10_000, 8192


def mean_of(network: dbcm.Network, out: ArrayLike, incoming: ArrayLike) -> float:
    """Return the mean path length, after checking that the digraph is a valid one."""
    graph = igraph.Graph(network.num_nodes, network.edges.tolist(), directed=True)
    degrees = np.array_equal([graph.outdegree(), graph.indegree()], [out, incoming])
    if not (degrees and graph.is_simple() and graph.is_connected("strong")):
        sys.exit("the digraph is not simple and strongly connected with the degrees asked for")
    if network.num_nodes > EXACT_NODES:
        return dbcm.path_lengths(network, ROOTS, seed=0).mean
    return float(graph.average_path_length())


def imase_itoh(nodes: int, degree: int) -> tuple[float, bool]:
    """Return the mean path length of that graph, and whether it is simple."""
    arcs = [(i, (-degree * i - r) % nodes) for i in range(nodes) for r in range(1, degree + 1)]
    graph = igraph.Graph(nodes, arcs, directed=True)
    return graph.average_path_length(), graph.is_simple()


def run_regular(args: argparse.Namespace) -> bool:
    """Print the regular sizes, and return whether none is above its rivals."""
    print_header(("nodes", "degree", "random", "Imase–Itoh", "annealing", "dbcm", "Moore bound"))
    met = True
    for (nodes, degree), annealed in REGULAR.items():
        out = [degree] * nodes
        found = dbcm.optimize(out, in_degrees=out, time_limit=args.time_limit, seed=args.seed)
        random = dbcm.generate(out, 0, in_degrees=out, seed=args.seed)
        ours, (rival, simple) = mean_of(found, out, out), imase_itoh(nodes, degree)
        met &= ours <= min(rival, annealed or rival)
        rivals = (f"{rival:.4f}" + ("" if simple else " (loops)"), annealed or "")
        first, last = f"{mean_of(random, out, out):.4f}", f"{found.lower_bound:.4f}"
        print_row((nodes, degree, first, *rivals, f"{ours:.4f}", last))
    print()
    return report("no row above the Imase–Itoh graph or the prototype", met)


def run_neural(args: argparse.Namespace) -> bool:
    """Print the neural network of C. elegans, and return whether it meets its target."""
    if (shared := shared_folder()) is None:
        return True
    today = dbcm.read_network(shared / "directed" / "celegans.arcs", directed=True)
    found = dbcm.optimize(today, time_limit=args.time_limit, seed=args.seed)
    before, ours = (mean_of(net, today.degrees, today.in_degrees) for net in (today, found))
    figures = f"{before:.4f} to {ours:.4f}, bound {found.lower_bound:.4f}"
    return report(f"C. elegans from {figures}, target {NEURAL}", ours <= NEURAL)


def run_power_laws(args: argparse.Namespace) -> bool:
    """Print the power laws, and return whether the model and the search gain enough."""
    print_header(("exponent", "in-degrees", "p = 0", "p = 1", "optimize", "to p = 1", "bound"))
    met = True
    for exponent in (2.5, 3):
        out = dbcm.powerlaw_degrees(POWER_LAW_NODES, exponent, seed=args.seed)
        shuffled = np.random.default_rng(args.seed).permutation(out)
        for name, incoming in (("the same", out), ("shuffled", shuffled)):
            given = {"in_degrees": incoming, "seed": args.seed}
            networks = [dbcm.generate(out, p, **given) for p in (0, 1)]
            networks.append(dbcm.optimize(out, time_limit=3 * args.time_limit, **given))
            random, model, ours = means = [mean_of(net, out, incoming) for net in networks]
            met &= model < random and ours <= (1 - POWER_LAW_GAIN) * model
            last = (f"{ours / model - 1:+.1%}", f"{networks[-1].lower_bound:.4f}")
            print_row((exponent, name, *(f"{mean:.4f}" for mean in means), *last))
    print()
    return report(f"p = 1 below p = 0, and optimize {POWER_LAW_GAIN:.0%} below p = 1", met)


def main() -> int:
    """Run what the command line asks for."""
    parts = {"regular": run_regular, "neural": run_neural, "power-laws": run_power_laws}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--parts", nargs="+", choices=parts, default=list(parts))
    parser.add_argument(
        "--time-limit", type=float, default=10, help="seconds; a power law gets three times that"
    )
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    print(describe_machine("igraph"))
    print(f"time_limit={args.time_limit:g}, seed={args.seed}")
    outcomes = [parts[name](args) for name in args.parts]
    return 0 if all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())
