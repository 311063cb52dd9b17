"""Random problems for `optimize` and `add_edges`, and a judge of their results in plain Python."""

import itertools
import math
import random
import re
from collections import Counter
from dataclasses import dataclass, field, replace

import igraph
import networkx as nx
import numpy as np
import pytest

import dbcm

RULES = (
    *("keep", "forbid", "allow", "sides"),
    *("max_length", "total_length", "max_changes", "bridgeless"),
)
KINDS = ("graph", "degrees", "growth", "add")
NONE_EXISTS, NONE_FOUND = "no graph obeys|joining them takes", "none was found"
ROUNDING = 1 + 1e-9


def pairs_of(edges):
    """Return edges as sorted tuples, in their order."""
    edges = edges.tolist() if isinstance(edges, np.ndarray) else edges
    return [(u, v) if u < v else (v, u) for u, v in edges]


def graph_of(size, edges):
    graph = nx.empty_graph(size)
    graph.add_edges_from(edges)
    return graph


def count_ends(size, edges):
    ends = Counter(itertools.chain.from_iterable(edges))
    return [ends[v] for v in range(size)]


def inner_bridges(graph):
    return [(u, v) for u, v in nx.bridges(graph) if min(graph.degree[u], graph.degree[v]) > 1]


def distances(size, edges):
    return np.array(igraph.Graph(size, list(edges)).distances(), float)


def haversine(a, b):
    (x, y), (other_x, other_y) = map(math.radians, a), map(math.radians, b)
    across = math.cos(y) * math.cos(other_y) * math.sin((x - other_x) / 2) ** 2
    return 2 * 6371 * math.asin(min(1, math.sqrt(math.sin((y - other_y) / 2) ** 2 + across)))


METRICS = {
    "euclidean": math.dist,
    "manhattan": lambda a, b: sum(abs(x - y) for x, y in zip(a, b, strict=True)),
    "haversine": haversine,
}


@dataclass
class Case:
    """A call on the nodes 0 to size - 1: of `add_edges` if it has a count, else of `optimize`."""

    size: int
    source: list | None = None
    degrees: list | None = None
    count: int | None = None
    max_degree: list | None = None
    rules: dict = field(default_factory=dict)
    demand: object = None
    objective: str = "aspl"
    old_size: int | None = None  # of the source, if it grows
    seed: int = 1

    def solve(self, **options):
        options = {"seed": self.seed, "threads": 1} | options
        options |= {"demand": self.demand, "objective": self.objective}
        options["constraints"] = dbcm.Constraints(**self.rules)
        if self.source is None:
            return dbcm.optimize(self.degrees, **options)
        graph = dbcm.Network(self.source, num_nodes=self.old_size or self.size)
        if self.count is not None:
            return dbcm.add_edges(graph, self.count, max_degree=self.max_degree, **options)
        return dbcm.optimize(graph, degrees=self.degrees if self.old_size else None, **options)

    def length(self, u, v):
        if "lengths" in self.rules:
            return float(self.rules["lengths"][u][v])
        points = self.rules["positions"]
        return METRICS[self.rules.get("metric", "euclidean")](points[u], points[v])

    def total_length(self, edges):
        return math.fsum(self.length(u, v) for u, v in edges)

    def changes(self, edges):
        return (Counter(self.source) - Counter(edges)).total()

    def has_shape(self, edges):
        """Whether a graph is simple, and has the degrees or the source and its new edges."""
        if len(set(edges)) < len(edges) or any(u == v for u, v in edges):
            return False
        degrees = count_ends(self.size, edges)
        if self.count is None:
            return degrees == self.degrees
        limits = map(max, count_ends(self.size, self.source), self.max_degree or degrees)
        within = all(k <= limit for k, limit in zip(degrees, limits, strict=True))
        return within and len(edges) == len(self.source) + self.count and not self.changes(edges)

    def broken(self, edges):
        """Return the names of the rules that a graph breaks."""
        rules, present, graph = self.rules, set(edges), graph_of(self.size, edges)
        new = present - set(self.source or ())
        checks = {
            "keep": lambda keep: present >= set(keep),
            "forbid": present.isdisjoint,
            "allow": lambda allow: new <= set(allow),
            "sides": lambda sides: all(sides[u] != sides[v] for u, v in edges),
            "max_length": lambda most: all(self.length(*e) <= most * ROUNDING for e in new),
            "total_length": lambda most: self.total_length(edges) <= most * ROUNDING,
            "max_changes": lambda most: self.changes(edges) <= most,
            "bridgeless": lambda _: not inner_bridges(graph),
        }
        broken = {name for name in RULES if name in rules and not checks[name](rules[name])}
        broken |= set() if self.has_shape(edges) else {"shape"}
        return broken if nx.is_connected(graph) else broken | {"connected"}

    def amounts(self):
        """Return the demand as a matrix with an empty diagonal."""
        if isinstance(self.demand, dict):
            matrix = np.zeros((self.size, self.size))
            for pair, amount in self.demand.items():
                matrix[pair] = amount
        else:
            matrix = np.array([1] * self.size if self.demand is None else self.demand, float)
            matrix = np.outer(matrix, matrix) if matrix.ndim == 1 else matrix
        np.fill_diagonal(matrix, 0)
        return matrix

    def rank(self, edges):
        """Return the diameter, or 0 if that is no objective, and the mean by the demand."""
        table = distances(self.size, edges)
        diameter = table.max() if self.objective == "diameter" else 0
        return diameter, np.average(table, weights=self.amounts())

    def candidates(self):
        """Yield every graph of the right shape."""
        if self.count is None:
            yield from _realisations(self.degrees, 0)
            return
        absent = sorted(set(itertools.combinations(range(self.size), 2)) - set(self.source))
        graphs = (self.source + list(new) for new in itertools.combinations(absent, self.count))
        yield from filter(self.has_shape, graphs)

    def check_rules(self, result):
        """Assert what takes no distances."""
        edges = pairs_of(result.edges)
        assert result.num_nodes == self.size
        assert not self.broken(edges)
        assert result.degrees.tolist() == count_ends(self.size, edges)
        if self.source is None:
            assert result.added is result.removed is None
        else:
            assert sorted(pairs_of(result.added)) == sorted(set(edges) - set(self.source))
            assert sorted(pairs_of(result.removed)) == sorted(set(self.source) - set(edges))

    def check(self, result):
        """Assert all that holds for any result."""
        self.check_rules(result)
        edges = pairs_of(result.edges)
        rank = self.rank(edges)
        mean = distances(self.size, edges).sum() / (self.size * (self.size - 1))
        assert result.cost == pytest.approx(rank[1])
        assert result.path_lengths.mean == pytest.approx(mean)
        assert result.lower_bound <= mean * ROUNDING
        if self.source is not None and not self.broken(self.source):
            assert is_no_worse(rank, self.rank(self.source))

    def check_numbers(self, message, graphs):
        """Assert that no bound in a refusal is above the truth, given all the candidates."""
        bounds = {
            "max_changes": (r"at least (\d+) change", self.changes),
            "total_length": (r"at least a length of (\S+):", self.total_length),
        }
        for name, (pattern, measure) in bounds.items():
            if found := re.search(pattern, message):
                others = [measure(edges) for edges in graphs if self.broken(edges) == {name}]
                assert self.rules[name] < float(found[1]) * (1 + 1e-6)
                assert float(found[1]) <= min(others, default=math.inf) * (1 + 1e-6)
        if found := re.search(r"takes (?:at least )?(\d+) new edge", message):
            assert self.count < int(found[1])
            for count in range(int(found[1])):
                fewer = replace(self, count=count)
                assert all(map(fewer.broken, fewer.candidates()))


def is_no_worse(rank, other):
    return rank <= (other[0], other[1] * ROUNDING)


def _realisations(room, u):
    if u == len(room):
        yield []
        return
    for others in itertools.combinations([v for v in range(u + 1, len(room)) if room[v]], room[u]):
        for rest in _realisations([k - (v in others) for v, k in enumerate(room)], u + 1):
            yield [(u, v) for v in others] + rest


def combinations(kind):
    """Return every set of the rules that apply to a kind of call."""
    names = [name for name in RULES if name != "max_changes" or kind in ("graph", "growth")]
    return [set(some) for k in range(len(names) + 1) for some in itertools.combinations(names, k)]


def hidden_case(kind, size, names, seed):
    """Return a problem with the named rules, and a graph that solves it."""
    rng = random.Random(f"{kind} {size} {sorted(names)} {seed}")
    case = Case(size, seed=seed, objective=rng.choice(["aspl", "aspl", "diameter"]))
    points = np.array([(rng.uniform(-60, 60), rng.uniform(-60, 60)) for _ in range(size)])
    if names & {"max_length", "total_length"}:
        case.rules |= _ruler(points, rng)
    if "sides" in names:
        groups = rng.choice([2, 2, 3, 5])
        case.rules["sides"] = [v % groups for v in range(size)]
    hidden = _hidden_graph(points, case.rules.get("sides", range(size)), "bridgeless" in names, rng)
    _pose(case, kind, hidden, rng)
    _take_rules(case, names, hidden, rng)
    case.demand = _demand(size, rng)
    assert not case.broken(hidden)
    return case, hidden


def tiny_case(kind, size, seed):
    """Return a problem with random rules, about half of which have no solution."""
    rng = random.Random(f"{kind} {size} {seed}")
    names = rng.choice(combinations(kind))
    case, hidden = hidden_case(kind, size, names - {"bridgeless"}, seed)
    if "bridgeless" in names:
        case.rules["bridgeless"] = True
    for name in ("max_length", "total_length", "max_changes"):
        if name in names and rng.random() < 0.3:
            case.rules[name] = type(case.rules[name])(case.rules[name] * rng.uniform(0.6, 1))
    if "forbid" in names and rng.random() < 0.3:
        case.rules["forbid"] += {rng.choice(hidden)} - set(case.rules.get("keep", ()))
    if kind == "add" and rng.random() < 0.3:
        case.count -= 1
    return case


def compare_with_brute_force(case, **options):
    """Assert that a call finds the optimum, or refuses if there is none; return which."""
    graphs = list(case.candidates())
    ranks = [case.rank(edges) for edges in graphs if not case.broken(edges)]
    if not ranks:
        with pytest.raises(ValueError, match=NONE_EXISTS) as refusal:
            case.solve(**options)
        case.check_numbers(str(refusal.value), graphs)
        return "refused"
    result = case.solve(**options)
    case.check(result)
    rank = case.rank(pairs_of(result.edges))
    assert is_no_worse(rank, min(ranks))
    if result.optimal:  # which speaks of all graphs, whatever their rules
        connected = (edges for edges in graphs if "connected" not in case.broken(edges))
        assert rank[1] <= min(case.rank(edges)[1] for edges in connected) * ROUNDING
    return "solved"


def _ruler(points, rng):
    metric = rng.choice([*METRICS, "matrix"] if len(points) < 2000 else [*METRICS])
    if metric != "matrix":
        return {"positions": points.tolist(), "metric": metric}
    detours = np.random.default_rng(rng.getrandbits(32)).uniform(0.5, 1.5, (len(points),) * 2)
    return {"lengths": np.linalg.norm(points[:, None] - points, axis=2) * (detours + detours.T)}


def _hidden_graph(points, sides, bridgeless, rng):
    """Join nodes to near ones, or to any: first into a tree, and then further."""
    size, sides, places = len(points), np.array(sides), points @ [1, 1j]
    window, graph = rng.choice([2, 5, size]), nx.empty_graph(size)

    def link(u, others):
        free = sides != sides[u]
        free[list(graph[u])] = False
        others = others[free[others]]
        if len(others) > window:
            gaps = abs(places[others] - places[u])
            others = others[gaps <= np.partition(gaps, window - 1)[window - 1]]
        if len(others):
            graph.add_edge(u, int(rng.choice(others)))

    for u in range(1, size):
        link(u, np.arange(u))
    for _ in range(round(size * rng.choice([0, 0.1, 0.3, 0.6, 1.5]))):
        link(rng.randrange(size), np.arange(size))
    while bridgeless and (bridges := inner_bridges(graph)):
        for u, v in bridges:
            ends = [u, v, *graph[u], *graph[v]]
            link(rng.choice(ends), np.array(ends))
    return sorted(pairs_of(graph.edges))


def _pose(case, kind, hidden, rng):
    """Derive the source and the degrees, or the count, from the hidden graph."""
    degrees = count_ends(case.size, hidden)
    if kind == "add":
        case.count = rng.randint(1, min(len(hidden), max(3, min(case.size // 3, 30))))
        case.source = sorted(rng.sample(hidden, len(hidden) - case.count))
        if rng.random() < 0.6:
            spare = rng.choice([0, 0.2, 1])
            case.max_degree = [k + (rng.random() < spare) for k in degrees]
        return
    case.degrees = degrees
    if kind != "degrees":
        case.source = _swapped(hidden, rng.choice([0, 2, case.size // 3]), rng)
    if kind == "growth":
        case.old_size = max(2, case.size - rng.randint(0, max(1, case.size // 10)))
        edges = {(u, v) for u, v in case.source if v < case.old_size and rng.random() < 0.95}
        case.source = sorted(edges | _some_pairs(case.old_size, rng.randint(1, 3), rng))


def _swapped(edges, swaps, rng):
    edges, present = list(edges), set(edges)
    for _ in range(swaps):
        i, j = rng.randrange(len(edges)), rng.randrange(len(edges))
        (a, b), (c, d) = edges[i], rng.sample(edges[j], 2)
        new = pairs_of([(a, c), (b, d)])
        if len({a, b, c, d}) == 4 and present.isdisjoint(new):
            present ^= {edges[i], edges[j], *new}
            edges[i], edges[j] = new
    return edges


def _some_pairs(size, draws, rng):
    return set(pairs_of(rng.sample(range(size), 2) for _ in range(draws)))


def _take_rules(case, names, hidden, rng):
    size, slack = case.size, rng.choice([1, 1.05, 1.3])
    new = sorted(set(hidden) - set(case.source or ()))
    draws = size * min(size, 40)
    share = rng.choice([0.1, 0.4])
    values = {
        "keep": lambda: [edge for edge in hidden if rng.random() < share],
        "forbid": lambda: sorted(_some_pairs(size, int(draws * share), rng) - set(hidden)),
        "allow": lambda: sorted(_some_pairs(size, int(draws * share), rng).union(new)),
        "max_length": lambda: slack * max((case.length(*edge) for edge in new), default=30),
        "total_length": lambda: slack * case.total_length(hidden),
        "max_changes": lambda: int(slack * case.changes(hidden)) + rng.choice([0, 4]),
        "bridgeless": lambda: True,
    }
    case.rules |= {name: value() for name, value in values.items() if name in names}


def _demand(size, rng):
    form = rng.choice([None, None, None, "weights", "pairs", "matrix" if size < 100 else None])
    if form == "weights":
        return [1, 2] + [rng.choice([0, 1, 1, 3, 20.5]) for _ in range(size - 2)]
    if form == "pairs":
        return {tuple(rng.sample(range(size), 2)): rng.randint(1, 9) for _ in range(size)}
    return np.random.default_rng(rng.getrandbits(32)).random((size, size)) ** 4 if form else None
