import importlib.metadata
import os
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

from dbcm._backend import Backend
from support import run_python

pytestmark = pytest.mark.skipif(
    not list(importlib.metadata.distributions(name="dbcm-networks")),
    reason="networkx finds a backend only once it is installed",
)

FUNCTIONS = ["average_shortest_path_length", "wiener_index", "diameter", "global_efficiency"]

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
        *((name, nx.cycle_graph(3, nx.DiGraph), ()) for name in FUNCTIONS[:3]),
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
        assert nx.diameter(nx.path_graph(4)) == 3 and "dbcm" in sys.modules
        assert nx.diameter(nx.cycle_graph(4, nx.DiGraph)) == 3
    """)


def test_the_tests_of_networkx_pass(tmp_path):
    algorithms = Path(nx.__file__).parent / "algorithms"
    tests = [
        "shortest_paths/tests/test_generic.py::TestAverageShortestPathLength",
        "tests/test_wiener.py",
        "tests/test_efficiency.py",
        "tests/test_distance_measures.py::TestDistance",
        "tests/test_distance_measures.py::TestWeightedDistance",
    ]
    log = tmp_path / "dispatch.log"
    result = subprocess.run(
        [
            *(sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider"),
            *("-c", os.devnull, f"--confcutdir={algorithms.parent}", f"--rootdir={algorithms}"),
            *(f"--log-file={log}", "--log-file-level=DEBUG"),
            *("-k", "not use_bounds_on_off"),  # 900 cases, nearly all of other functions
            *(f"{algorithms}/{test}" for test in tests),
        ],
        env=os.environ | {"NETWORKX_TEST_BACKEND": "dbcm", "NETWORKX_FALLBACK_TO_NX": "True"},
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stdout + result.stderr
    calls = log.read_text()
    assert [f for f in FUNCTIONS if f"Using backend 'dbcm' for call to '{f}'" not in calls] == []
