import copy
import pickle
import sys

import networkx as nx
import numpy as np
import pytest

import dbcm
from support import ROOT

MULTI = [(0, 1), (1, 0), (2, 2), (2, 3), (3, 4)]


@pytest.fixture
def net():
    return dbcm.generate(nx.les_miserables_graph(), seed=3)


def test_attributes(net):
    assert (net.num_nodes, net.num_edges, net.method, net.seed) == (77, 254, "dbcm", 3)
    assert (net.edges.shape, net.edges.dtype) == ((254, 2), np.int32)
    assert net.path_lengths is net.path_lengths
    assert net.path_lengths.mean == nx.average_shortest_path_length(net.to_networkx())


@pytest.mark.parametrize(
    "clone", [lambda net: pickle.loads(pickle.dumps(net)), copy.deepcopy, copy.copy]
)
def test_copies_are_equal_and_immutable(net, clone):
    lengths = net.path_lengths
    for network in (net, clone(net)):
        assert np.array_equal(network.edges, net.edges)
        assert (network.labels, network.path_lengths, repr(network)) == (
            net.labels,
            lengths,
            repr(net),
        )
        for name in ("edges", "seed", "anything"):
            with pytest.raises(AttributeError, match="immutable"):
                setattr(network, name, None)
        for array in (network.edges, network.degrees):
            with pytest.raises(ValueError, match="read-only"):
                array[0] = 0


def test_pickles_of_format_1_open():
    """They name their classes' modules too, so this fails if one of those moves."""
    net, lengths, table = pickle.loads((ROOT / "tests/data/results-v1.pickle").read_bytes())
    assert (net.edges.tolist(), net.labels) == ([[0, 1], [0, 2]], ("hub", "left", 3))
    assert (net.method, net.seed, net.degrees.tolist(), net.optimal) == ("dbcm", 7, [2, 1, 1], True)
    assert net.path_lengths == lengths == dbcm.path_lengths([(0, 1), (1, 2)])
    assert table == dbcm.Table([{"method": "real", "histogram": (0, 4, 2)}])
    assert table.columns == ("method", "histogram")


def test_pickles_do_not_depend_on_numpys_format():
    annealed = dbcm.anneal([3, 2, 1, 2, 2], seed=1)
    for value in (annealed.path_lengths, annealed, dbcm.Network([], num_nodes=2)):
        assert b"numpy" not in pickle.dumps(value)
        assert repr(pickle.loads(pickle.dumps(value))) == repr(value)
    assert np.array_equal(copy.deepcopy(annealed).trace, annealed.trace)


def test_a_pickle_from_a_later_release_is_refused(net):
    for value in (net, net.path_lengths, dbcm.Table()):
        blank = type(value).__new__(type(value))
        with pytest.raises(ValueError, match="upgrade dbcm"):
            blank.__setstate__(value.__getstate__() | {"version": 99})


def test_reprs_show_only_what_is_known():
    ring = dbcm.generate([2] * 6, seed=1)
    assert repr(ring) == "<Network: 6 nodes, 6 edges, method dbcm, seed 1>"
    assert "ASPL" not in ring._repr_html_()
    assert repr(ring.path_lengths) == "<PathLengths: mean 1.8, exact>"
    assert "<td>1.8, exact</td>" in ring._repr_html_()


def test_conversions_keep_isolated_nodes_loops_and_repeats():
    multi = dbcm.Network(MULTI, num_nodes=6, labels="abcdef")
    degrees = [2, 2, 3, 2, 1, 0]
    assert (multi.degrees.tolist(), multi.simple) == (degrees, False)
    assert type(multi.to_networkx()) is nx.MultiGraph
    assert dict(multi.to_networkx().degree) == dict(zip("abcdef", degrees, strict=True))
    assert multi.to_igraph().degree() == degrees
    assert multi.to_igraph().vs["name"] == list("abcdef")
    assert multi.to_scipy().sum(axis=1).tolist() == degrees


def test_conversions_of_a_simple_network(net):
    graph = net.to_networkx()
    assert type(graph) is nx.Graph
    assert np.array_equal(net.to_scipy().toarray(), nx.to_numpy_array(graph))
    assert net.to_igraph().average_path_length() == pytest.approx(net.path_lengths.mean)
    single = dbcm.generate([0])
    assert (
        len(single.to_networkx()) == single.to_igraph().vcount() == single.to_scipy().shape[0] == 1
    )


def test_a_missing_extra_says_what_to_install(net, monkeypatch):
    monkeypatch.setitem(sys.modules, "igraph", None)
    with pytest.raises(ImportError, match=r"to_igraph needs igraph.*pip install igraph"):
        net.to_igraph()


def test_largest_component():
    graph = nx.relabel_nodes(nx.gnm_random_graph(300, 220, seed=1), "n{}".format)
    expected = graph.subgraph(max(nx.connected_components(graph), key=len))
    assert nx.utils.graphs_equal(dbcm.Network(graph).largest_component().to_networkx(), expected)
    assert dbcm.Network(MULTI).largest_component().edges.tolist() == [[0, 0], [0, 1], [1, 2]]
    assert dbcm.Network([], num_nodes=3).largest_component().labels == (0,)


@pytest.mark.parametrize("labels", ["abc", "abcdd"])
def test_labels_must_name_each_node_once(labels):
    with pytest.raises(ValueError, match="each of the 5 nodes once"):
        dbcm.Network(MULTI, labels=labels)


def test_optimal_only_when_proven(net):
    petersen = dbcm.Network(nx.petersen_graph())
    assert petersen.optimal
    assert petersen.lower_bound == pytest.approx(15 / 9)
    assert not dbcm.Network(nx.circular_ladder_graph(5)).optimal
    assert not dbcm.Network([(0, 1), (2, 3)]).optimal
    assert not net.optimal
    assert net.lower_bound < net.path_lengths.mean
