"""Every kind of object gives the graph that networkx holds, in every function, with no warning."""

import pickle
import random

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from scipy import sparse

import dbcm
from support import assert_same_graph

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def random_graph(seed):
    """Return a connected graph on 0 to N - 1, in which node 0 comes first."""
    rng = random.Random(seed)
    count = rng.randint(5, 30)
    graph = nx.gnm_random_graph(count, rng.randint(0, count), seed=seed)
    graph.add_edges_from((node, rng.randrange(node)) for node in range(1, count))
    return graph


def edge_array(graph):
    return np.array(list(graph.edges))


def both_ways(graph):
    edges = list(graph.to_directed().edges)
    random.Random(1).shuffle(edges)
    return edges


def weighted_matrix(graph):
    weights = np.random.default_rng(1).integers(1, 9, (len(graph),) * 2)
    return nx.to_numpy_array(graph) * (weights + weights.T)


def wide_frame(graph, source, target):
    u, v = zip(*graph.edges, strict=True)
    return pd.DataFrame({"score1": 0.5, target: v, "score2": 2, source: u, "kind": "pp"})


def shuffled_adjacency(graph):
    return nx.to_pandas_adjacency(graph).sample(frac=1, axis=1, random_state=1)


def from_one_end(graph):
    lists = {}
    for u, v in graph.edges:
        lists.setdefault(u, []).append(v)
    return lists


def to_rustworkx(graph):
    result = pytest.importorskip("rustworkx").PyGraph()
    hole = result.add_node(None)
    index = {node: result.add_node(node) for node in graph}
    result.add_edges_from_no_data([(index[u], index[v]) for u, v in graph.edges])
    result.remove_node(hole)
    return result


def to_networkit(graph):
    result = pytest.importorskip("networkit").Graph(len(graph))
    for u, v in graph.edges:
        result.addEdge(u, v)
    return result


NUMBERED = {
    "columns": lambda g: edge_array(g).T,
    "edge_index": lambda g: np.array(both_ways(g)).T,
    "edge_index.T": lambda g: np.array(both_ways(g), np.int32),
    "dense": nx.to_numpy_array,
    "dense bool": lambda g: nx.to_numpy_array(g) > 0,
    "dense weights": weighted_matrix,
    "np.matrix": lambda g: sparse.csr_matrix(nx.to_numpy_array(g)).todense(),
    "nested": lambda g: nx.to_numpy_array(g, dtype=int).tolist(),
    "nested bool": lambda g: (nx.to_numpy_array(g) > 0).tolist(),
    "plain frame matrix": lambda g: pd.DataFrame(weighted_matrix(g)),
    "text columns": lambda g: shuffled_adjacency(g).rename(columns=str),
    "nullable frame": lambda g: nx.to_pandas_edgelist(g).astype("Int64"),
    "dict of arrays": lambda g: {u: np.array(list(g[u])) for u in g},
    "networkit": to_networkit,
}
ANY_NAMES = {
    "pairs": lambda g: list(g.edges),
    "iterator": lambda g: iter(g.edges),
    "set of sets": lambda g: set(map(frozenset, g.edges)),
    "both ways": both_ways,
    "frame": nx.to_pandas_edgelist,
    "frame both ways": lambda g: pd.DataFrame(both_ways(g), columns=["left", "right"]),
    "wide frame": lambda g: wide_frame(g, "Source", "Target"),
    "from_id": lambda g: wide_frame(g, "from_id", "to_id"),
    "geneA": lambda g: wide_frame(g, "geneA", "geneB"),
    "ends as index": lambda g: wide_frame(g, "u", "v").set_index(["u", "v"])[["score1"]],
    "source as index": lambda g: wide_frame(g, "src", "dst").set_index("src")[["dst", "score2"]],
    "dict of lists": nx.to_dict_of_lists,
    "dict of sets": lambda g: {u: set(g[u]) for u in g},
    "dict of dicts": nx.to_dict_of_dicts,
    "dict of weights": lambda g: {u: dict.fromkeys(g[u], 2) for u in g},
    "one end": from_one_end,
    "adj": lambda g: g.adj,
    "rustworkx": to_rustworkx,
}
TEXT = {
    "text array": edge_array,
    "text columns": lambda g: edge_array(g).T,
    "lists": lambda g: list(map(list, g.edges)),
    "categories": lambda g: nx.to_pandas_edgelist(g).astype("category"),
    "records": lambda g: nx.to_pandas_edgelist(g).to_records(index=False),
    "adjacency frame": shuffled_adjacency,
    "names in a column": lambda g: shuffled_adjacency(g).reset_index(),
    "no row names": lambda g: nx.to_pandas_adjacency(g).reset_index(drop=True),
    "frame as dict": lambda g: nx.to_pandas_adjacency(g).to_dict(),
}
NAMINGS = {
    "numbers": (int, NUMBERED | ANY_NAMES),
    "text": ("n{}".format, TEXT | ANY_NAMES),
    "tuples": (lambda node: divmod(node, 4), ANY_NAMES),
}
every_form = pytest.mark.parametrize(
    ("name", "form"),
    [
        pytest.param(name, form, id=f"{naming}-{title}")
        for naming, (name, forms) in NAMINGS.items()
        for title, form in forms.items()
    ],
)


@every_form
def test_an_object_is_its_graph(name, form):
    for seed in range(12):
        graph = nx.relabel_nodes(random_graph(seed), name)
        assert_same_graph(dbcm.Network(form(graph)), graph)
        assert dbcm.path_lengths(form(graph)).wiener == nx.wiener_index(graph)
        assert dict(dbcm.generate(form(graph), seed=1).to_networkx().degree) == dict(graph.degree)
        rules = dbcm.Constraints(keep=form(graph))
        assert set(map(frozenset, rules.keep)) == set(map(frozenset, graph.edges))
        assert rules.violations(form(graph)) == []
        (row,) = dbcm.sweep(form(graph), "real", seed=1)
        assert (row["nodes"], row["edges"]) == (len(graph), len(graph.edges))


@pytest.mark.parametrize(
    "form", [nx.to_numpy_array, nx.to_dict_of_lists, nx.to_pandas_edgelist, both_ways, to_rustworkx]
)
def test_every_function_takes_an_object(form):
    graph = nx.lollipop_graph(3, 4)
    tree = nx.balanced_tree(2, 2)
    for build in (dbcm.optimize, dbcm.anneal, dbcm.unicyclic):
        assert dict(build(form(graph)).to_networkx().degree) == dict(graph.degree)
    assert dbcm.greedy_tree(form(tree)).num_edges == 6
    analysis = dbcm.analysis
    for measure in (dbcm.lower_bound, analysis.heterogeneity, analysis.connection_probability):
        assert measure(form(tree)) == measure(tree)
    assert list(analysis.neighbor_degree(form(graph))) == list(analysis.neighbor_degree(graph))
    assert dbcm.compare(form(graph), ["dbcm"])["mean"][0] == dbcm.path_lengths(graph).mean
    assert len(dbcm.plot.neighbor_degree(form(graph), ax=Figure().subplots()).lines) == 1
    drawn = dbcm.plot.draw(form(graph), ax=Figure().subplots())
    assert len(drawn.collections[0].get_segments()) == 7


def test_a_mapping_of_named_graphs_is_plotted_as_several():
    for form in (edge_array, lambda g: list(g.edges), nx.to_dict_of_lists):
        graphs = {seed: form(random_graph(seed)) for seed in (0, 1)}
        assert len(dbcm.plot.neighbor_degree(graphs, ax=Figure().subplots()).lines) == 2


@pytest.mark.parametrize(
    ("sequences", "nodes"),
    [
        ({"a": [2, 2, 2], "b": [1, 1]}, [3, 2]),
        ({1: [1, 1], 2: [2, 2, 2]}, [2, 3]),
        ({n: dict(nx.cycle_graph(n).degree) for n in (3, 4)}, [3, 4]),
        ({n: dict(nx.cycle_graph(3).degree) for n in range(3)}, [3, 3, 3]),
        ({"a": nx.to_dict_of_lists(nx.path_graph(3)), "b": [("x", "y")]}, [3, 2]),
        ([[1, 1], [1, 1]], [2, 2]),
        ([[1, 2, 1], [2, 2, 2], [1, 2, 1]], [3, 3, 3]),
        (np.array([[1, 2, 2, 1], [3, 3, 3, 3]]), [4, 4]),
        ([[(0, 1), (1, 2)], [(0, 1), (0, 2)]], [3, 3]),
        (np.array([[1], [2], [1]]), [3]),
        (iter([1, 2, 1]), [3]),
    ],
)
def test_a_sweep_keeps_several_sequences_apart(sequences, nodes):
    assert dbcm.sweep(sequences, "dbcm", seed=1)["nodes"].tolist() == nodes


@pytest.mark.parametrize("graph", [nx.path_graph(2), random_graph(1)])
def test_row_sums_are_degrees(graph):
    matrix = sparse.csr_matrix(nx.to_numpy_array(graph))
    column = matrix.sum(1)
    for sums in (column, matrix.sum(0), np.asarray(column), column.tolist(), pd.DataFrame(column)):
        for build in (dbcm.generate, dbcm.optimize):
            assert build(sums, seed=1).degrees.tolist() == [k for _, k in graph.degree]


def test_records_name_their_ends():
    for graph in (random_graph(1), nx.les_miserables_graph()):
        records = nx.to_pandas_edgelist(graph).to_dict("records")
        assert_same_graph(dbcm.Network(records), graph)


def test_constraints_keep_large_integer_labels_exact():
    pairs = ((2**63 + 1, 1), (2**60 + 1, 2.5))
    assert dbcm.Constraints(keep=pairs).keep == pairs


def test_two_lists_are_sources_and_targets():
    for graph in (random_graph(1), nx.les_miserables_graph()):
        assert_same_graph(dbcm.Network(zip(*graph.edges, strict=True)), graph)


@pytest.mark.parametrize("dtype", [np.int32, np.int64, float])
@pytest.mark.parametrize("count", [3, 500])
def test_one_based_numbers_are_noticed(count, dtype):
    edges = edge_array(nx.path_graph(count)).astype(dtype) + 1
    with pytest.warns(UserWarning, match="only node 0"):
        assert not dbcm.path_lengths(edges).connected
    assert not dbcm.path_lengths(edges, num_nodes=count + 1).connected
    assert not dbcm.path_lengths(edges + 1).connected


def test_two_by_two_numbers_are_two_edges():
    for rows in ([[0, 1], [1, 0]], [[0, 1], [1, 2]]):
        for form in (list, np.array, pd.DataFrame):
            assert dbcm.Network(form(rows)).edges.tolist() == rows
    for matrix in ([[False, True], [True, False]], [[0, 0.5], [0.5, 0]]):
        for form in (list, np.array):
            assert dbcm.Network(form(matrix)).edges.tolist() == [[0, 1]]
    assert dbcm.Network(nx.to_pandas_adjacency(nx.path_graph("ab"))).num_edges == 1


def test_only_edges_that_are_all_listed_both_ways_are_folded():
    both = [(0, 1), (1, 0), (2, 1), (1, 2)]
    assert dbcm.Network(both).edges.tolist() == [[0, 1], [1, 2]]
    for loops in ([(2, 2)], [(2, 2), (2, 2)]):
        assert dbcm.Network(both + loops).edges.tolist() == [[0, 1], [1, 2], [2, 2]]
    for kept in (both[:3], both * 2, [*both, (0, 2), (3, 0)], [(0, 0), (0, 0), (0, 0)]):
        assert dbcm.Network(kept).num_edges == len(kept)


def test_a_multigraph_of_dbcm_keeps_its_edges():
    foldable = 0
    for seed in range(60):
        net = dbcm.generate([2] * 4, 0, simple=False, connected=False, seed=seed)
        for same in (net, net.edges, pickle.loads(pickle.dumps(net)).edges):
            assert np.array_equal(dbcm.Network(same).edges, net.edges)
        foldable += dbcm.Network(net.edges.copy(), num_nodes=4).num_edges < 4
    assert foldable


@pytest.mark.parametrize("count", [3, 4, 5, 8, 13, 40, 300])
def test_paths_rings_and_trees_are_not_taken_for_degrees(count):
    rng = random.Random(count)
    tables = [[(i, (i + 1) % count) for i in range(count)], [(i, i + 1) for i in range(count)]]
    tables += [[(i, hub) for i in range(count) if i != hub] for hub in range(3)]
    for _ in range(20):
        tree = nx.from_prufer_sequence([rng.randrange(count) for _ in range(count - 2)])
        tables.append(sorted(nx.bfs_predecessors(tree, rng.randrange(count))))
        tables.append([(i, rng.randrange(i)) for i in range(1, count)])
    for rows in tables:
        if len(rows) > 2:
            assert dbcm.generate(rows, seed=1).num_edges == len(rows)
        for dtype in (np.int32, np.int64):
            assert dbcm.path_lengths(np.array(rows, dtype)).connected
    assert dbcm.path_lengths([(0, 0), *tables[-1]]).connected


@pytest.mark.parametrize("seed", range(20))
def test_degree_pairs_are_noticed(seed):
    graph = nx.barabasi_albert_graph(20 + seed, 2, seed=seed)
    for name in (int, lambda node: node + 1, lambda node: 100 + 3 * node):
        pairs = list(nx.relabel_nodes(graph, name).degree)
        random.Random(seed).shuffle(pairs)
        for dtype in (np.int32, np.int64, float):
            with pytest.warns(UserWarning, match=r"\(node, degree\)"):
                dbcm.path_lengths(np.array(pairs, dtype))
        with pytest.raises(ValueError, match=r"\(node, degree\)"):
            dbcm.optimize(pairs)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph])
def test_a_degree_view_is_degrees_and_no_graph(kind):
    view = nx.path_graph(4, kind).degree
    assert dbcm.optimize(view, directed=False).degrees.tolist() == [1, 2, 2, 1]
    for function in (dbcm.Network, dbcm.path_lengths, lambda pairs: dbcm.Constraints(keep=pairs)):
        with pytest.raises(TypeError, match="not a graph"):
            function(view)


@pytest.mark.parametrize(
    "function", [dbcm.generate, dbcm.optimize, dbcm.anneal, dbcm.lower_bound, dbcm.compare]
)
def test_loops_and_repeats_bring_one_warning_at_the_callers_line(function):
    ring = list(nx.cycle_graph(6).edges)
    for extra, word in (((0, 0), "loops"), ((0, 1), "repeated")):
        with pytest.warns(UserWarning, match=word) as caught:
            function(nx.MultiGraph([*ring, extra]))
        assert [warning.filename for warning in caught] == [__file__]


def test_zeros_that_nobody_stored_as_edges_bring_no_warning():
    graph = nx.cycle_graph(6)
    matrix = sparse.csr_matrix(nx.to_numpy_array(graph) + np.eye(6))
    matrix.setdiag(0)
    for form in (matrix, matrix.tobsr((2, 2)), matrix.todia()):
        assert_same_graph(dbcm.Network(form), graph)


def test_holes_in_node_ids_are_closed():
    graph = nx.path_graph(5)
    graph.add_node(5)
    networkit, rustworkx = to_networkit(graph), pytest.importorskip("rustworkx").PyGraph()
    rustworkx.add_nodes_from([None] * 6)
    rustworkx.add_edges_from_no_data(list(graph.edges))
    assert dbcm.Network(networkit).labels is dbcm.Network(rustworkx).labels is None
    for remove in (graph.remove_node, networkit.removeNode, rustworkx.remove_node):
        remove(1)
    assert_same_graph(dbcm.Network(networkit), graph)
    assert_same_graph(dbcm.Network(rustworkx), graph)


def test_igraph_names_are_labels_only_if_every_vertex_has_one():
    graph = igraph.Graph([(0, 1)], vertex_attrs={"name": ["a", "b"]})
    graph.add_vertex()
    assert list(dbcm.Network(graph).to_networkx()) == [0, 1, 2]


def test_integer_labels_are_found_by_name_in_igraph():
    net = dbcm.Network(nx.star_graph([2, 0, 1]))
    assert net.to_igraph().vs.find(name=2).degree() == 2
    assert dbcm.Network(net.to_igraph()).labels == (2, 0, 1)
