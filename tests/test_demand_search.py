"""`optimize` and `add_edges` by a demand."""

import networkx as nx
import numpy as np
import pytest

import dbcm
from oracle import Case, compare_with_brute_force, count_ends, pairs_of

LADDER = pairs_of(nx.circular_ladder_graph(30).edges)
SHAPES = {
    "graph": {"source": LADDER, "degrees": [3] * 60},
    "degrees": {"degrees": [3] * 60},
    "add": {"source": LADDER, "count": 5},
}


@pytest.mark.parametrize("shape", SHAPES)
def test_pairs_with_all_the_demand_are_joined(shape):
    case = Case(60, demand={(0, 15): 3, (50, 7): 1, (22, 40): 0.01}, **SHAPES[shape])
    result = case.solve(effort=0.05)
    case.check(result)
    assert result.cost == pytest.approx(1)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("form", ["weights", "matrix"])
def test_a_search_by_the_demand_beats_one_without(shape, form):
    weights = np.where(np.arange(60) % 9 == 0, 30, 1)
    demand = weights if form == "weights" else np.random.default_rng(1).random((60, 60)) ** 60
    case = Case(60, demand=demand, **SHAPES[shape])
    result, plain = case.solve(effort=0.05), Case(60, **SHAPES[shape]).solve(effort=0.05)
    case.check(result)
    assert result.cost < 0.97 * case.rank(pairs_of(plain.edges))[1]


def test_demand_goes_by_label_in_every_form():
    pandas, sparse = pytest.importorskip("pandas"), pytest.importorskip("scipy.sparse")
    graph, matrix = nx.path_graph("ponmlkjihgfedcba"), np.zeros((16, 16))
    matrix[0, 5], matrix[15, 9] = 2, 1
    table = pandas.DataFrame(matrix, list(graph), list(graph)).sort_index().sort_index(axis=1)
    for demand in ({("p", "k"): 2, ("a", "g"): 1}, matrix, sparse.csr_array(matrix), table):
        added, _ = dbcm.add_edges(graph, 2, demand=demand, seed=1).changes()
        assert list(map(set, added)) == [{"p", "k"}, {"a", "g"}]


@pytest.mark.parametrize("objective", ["aspl", "diameter"])
@pytest.mark.parametrize("seed", range(8))
def test_weighted_trees_are_optimal_only_where_that_is_true(seed, objective):
    degrees = count_ends(7, nx.random_labeled_tree(7, seed=seed).edges)
    noise = np.random.default_rng(seed).random(7)
    monotone = np.array(degrees) + noise
    for weights in (noise**3, monotone):
        case = Case(7, degrees=degrees, demand=weights, objective=objective)
        assert compare_with_brute_force(case) == "solved"


def test_the_bound_on_the_degrees_proves_nothing_about_a_demand():
    """The Petersen graph meets the bound, but has these two nodes apart."""
    rules = dbcm.Constraints(max_changes=0)
    result = dbcm.optimize(nx.petersen_graph(), constraints=rules, demand={(0, 2): 1})
    assert result.path_lengths.mean == pytest.approx(result.lower_bound)
    assert (result.cost, result.optimal) == (2, False)


@pytest.mark.parametrize("size", [300, 3000])
def test_two_changes_join_the_one_pair_with_demand_on_a_long_path(size):
    """Reversing the stretch between them does."""
    rules, demand = dbcm.Constraints(max_changes=4), {(5, size // 2): 1}
    path = nx.path_graph(size)
    assert dbcm.optimize(path, constraints=rules, demand=demand, effort=0.05, seed=1).cost < 10
