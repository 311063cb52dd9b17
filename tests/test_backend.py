import importlib.metadata
import inspect
import os
import re
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

from _dbcm_backend_info import get_info
from dbcm import _backend
from dbcm._backend import Backend
from support import run_python

pytestmark = pytest.mark.skipif(
    not list(importlib.metadata.distributions(name="dbcm-networks")),
    reason="networkx finds a backend only once it is installed",
)

FUNCTIONS = list(get_info()["functions"])

GRAPHS = [
    *nx.graph_atlas_g()[:53],
    nx.MultiGraph([(0, 1), (0, 1), (1, 1), (1, "x")]),
    nx.Graph([(0, 0)]),
    nx.karate_club_graph(),  # whose weights must be ignored
    nx.grid_2d_graph(9, 11),
    nx.path_graph(140),
    nx.cycle_graph(30).subgraph(range(20)),
    *(nx.gnm_random_graph(130, edges, seed=edges) for edges in (40, 130, 200, 900)),
]


def outcome(function, graph, **arguments):
    try:
        result = function(graph.copy() if not nx.is_frozen(graph) else graph, **arguments)
    except (ValueError, nx.NetworkXException) as error:
        return type(error), str(error)
    return type(result), result


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        *((name, {}) for name in FUNCTIONS),
        ("diameter", {"usebounds": True}),
        ("average_shortest_path_length", {"method": "dijkstra"}),
        ("average_shortest_path_length", {"method": "guess"}),
    ],
)
@pytest.mark.filterwarnings("ignore:Note. conversions to backend graphs")
def test_results_and_exceptions_equal_those_of_networkx(name, arguments):
    function = getattr(nx, name)
    for graph in GRAPHS:
        expected = outcome(function, graph, **arguments)
        assert outcome(function, graph, **arguments, backend="dbcm") == expected, graph


@pytest.mark.parametrize(
    ("name", "graph", "arguments"),
    [
        *(
            (name, nx.cycle_graph(3, nx.DiGraph), ())
            for name in ("average_shortest_path_length", "wiener_index", "diameter")
        ),
        ("average_shortest_path_length", nx.path_graph(3), ("weight",)),
        ("wiener_index", nx.path_graph(3), (lambda *_: 2,)),
        ("diameter", nx.path_graph(3), (None, False, "weight")),
        ("diameter", nx.path_graph(3), ({0: 9},)),
    ],
)
def test_other_calls_are_declined(name, graph, arguments):
    with pytest.raises(NotImplementedError):
        getattr(nx, name)(graph, *arguments, backend="dbcm")
    with pytest.raises(NotImplementedError):  # as networkx 3.2 calls it, without asking first
        getattr(Backend, name)(graph, *arguments)


def test_nothing_changes_until_the_user_opts_in():
    run_python("""
        import sys, networkx as nx
        assert nx.diameter(nx.path_graph(4)) == 3 and "dbcm" not in sys.modules
        nx.config.backend_priority = ["dbcm"]
        assert nx.diameter(nx.path_graph(40)) == 39 and "dbcm" in sys.modules
        assert nx.diameter(nx.cycle_graph(4, nx.DiGraph)) == 3
    """)


def test_networkx_is_told_of_every_function():
    methods = {name for name in vars(Backend) if name[0] != "_" and hasattr(nx, name)}
    assert set(FUNCTIONS) == set(_backend._FUNCTIONS) == methods


@pytest.mark.parametrize("name", FUNCTIONS)
@pytest.mark.parametrize("nodes", [0, 1])
def test_a_graph_without_a_pair_gets_the_answer_of_the_installed_networkx(monkeypatch, name, nodes):
    def later_version(*_, **__):
        raise nx.NetworkXPointlessConcept("as a later version has it")

    monkeypatch.setattr(nx, name, later_version)
    with pytest.raises(nx.NetworkXPointlessConcept, match="a later version"):
        getattr(Backend, name)(nx.empty_graph(nodes))


@pytest.fixture
def conversions(monkeypatch):
    """The node counts of the graphs that the backend converts, with the backend preferred."""
    sizes, convert = [], _backend.as_graph
    monkeypatch.setattr(_backend, "as_graph", lambda G: sizes.append(len(G)) or convert(G))
    with nx.config(backend_priority=["dbcm"], cache_converted_graphs=False):
        yield sizes


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_small_graph_stays_in_networkx_unless_the_backend_is_named(conversions, name):
    function = getattr(nx, name)
    function(nx.path_graph(5))
    function(G=nx.path_graph(6))
    function(nx.path_graph(7), backend="dbcm")
    function(nx.path_graph(200))
    assert conversions == [7, 200]


def test_local_efficiency_hands_over_only_large_neighbourhoods_that_are_no_cliques(conversions):
    nx.local_efficiency(nx.complete_graph(30))
    nx.local_efficiency(nx.wheel_graph(41))
    assert conversions == [40]


def test_a_graph_that_starts_with_a_small_component_is_not_converted(conversions):
    graph = nx.disjoint_union(nx.cycle_graph(5), nx.path_graph(200))
    assert nx.wiener_index(graph) == float("inf") and conversions == []
    assert nx.global_efficiency(graph) > 0 and conversions == [205]


def test_bounds_settle_a_long_path_without_searching_from_every_node(conversions):
    assert nx.diameter(nx.path_graph(20_000), usebounds=True) == 19_999
    assert nx.diameter(nx.cycle_graph(2000), usebounds=True) == 1000
    assert conversions == [2000]


@pytest.mark.parametrize("levels", [1, 20, 10**9], ids=["bounds", "both", "native"])
def test_the_diameter_by_bounds_is_exact(monkeypatch, levels):
    monkeypatch.setattr(_backend, "_UNBOUNDED_NODES", 0)
    monkeypatch.setattr(_backend, "_LEVELS_PER_SEARCH", levels)
    sparse = (nx.connected_watts_strogatz_graph(20 + i, 2 + i % 3, 0.2, seed=i) for i in range(60))
    for graph in [*GRAPHS, *nx.graph_atlas_g()[53::3], *sparse]:
        expected = outcome(nx.diameter, graph, usebounds=True)
        assert outcome(Backend.diameter, graph, usebounds=True) == expected, graph.edges


def modules_that_test(name):
    """Return the test modules beside a function of networkx that call it."""
    folder = Path(inspect.getfile(inspect.unwrap(getattr(nx, name)))).parent / "tests"
    call = re.compile(rf"\b{name}\(")
    return {path for path in folder.glob("test_*.py") if call.search(path.read_text("utf-8"))}


def test_the_tests_of_networkx_pass(tmp_path):
    package = Path(nx.__file__).parent
    modules = {name: modules_that_test(name) for name in FUNCTIONS}
    assert [name for name in FUNCTIONS if not modules[name]] == []
    log = tmp_path / "dispatch.log"
    result = subprocess.run(
        [
            *(sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider"),
            *("-c", os.devnull, f"--confcutdir={package}", f"--rootdir={package}"),
            # By default pytest puts site-packages first, and with it any other copy of dbcm.
            "--import-mode=append",
            *(f"--log-file={log}", "--log-file-level=DEBUG"),
            *("-k", "not use_bounds_on_off"),  # 900 cases, nearly all of other functions
            *sorted(set().union(*modules.values())),
        ],
        env=os.environ | {"NETWORKX_TEST_BACKEND": "dbcm", "NETWORKX_FALLBACK_TO_NX": "True"},
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stdout + result.stderr
    calls = log.read_text()
    assert [f for f in FUNCTIONS if f"Using backend 'dbcm' for call to '{f}'" not in calls] == []
