"""What `Constraints` accepts, refuses and stores, and the fields that it gives the library."""

import collections
import copy
import io
import math
import pickle
from decimal import Decimal

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

from dbcm import Constraints
from dbcm._constraints import problem_fields, ruler_of
from dbcm._inputs.nodes import Nodes
from support import ROOT

ABC = Nodes(3, ("a", "b", "c"))
POINTS = {"c": (4, 3), "a": (0, 0), "b": (4, 0)}
MATRIX = [[0, 4, 5], [4, 0, 3], [5, 3, 0]]
FRAME = pd.DataFrame(MATRIX, list("abc"), list("abc"))
GLOBE = {"metric": "haversine"}
KEYWORDS = [
    *("keep", "forbid", "allow", "sides", "positions", "metric", "lengths"),
    *("max_length", "total_length", "max_changes", "bridgeless"),
]
GRID = [(0, 0), (0, 1), (1, 0)]
DISTINCT = [
    {},
    {"keep": [("a", "b")]},
    {"allow": []},
    {"allow": np.array([(0, 1)])},
    {"allow": [((np.int64(0), 1), (0, 2))]},
    {"sides": "kind"},
    {"sides": np.array(["x", "y", "x"])},
    {"sides": ["y", "x", "y"]},
    {"sides": {np.int64(0): np.str_("x"), 1: (np.int8(1), 2)}},
    {"positions": "pos"},
    {"positions": POINTS},
    {"positions": POINTS, **GLOBE},
    {"positions": {name: np.array(point) + 1 for name, point in POINTS.items()}},
    {"positions": np.array([0, 1, 2])},
    {"positions": np.array([0, 1, 3])},
    {"lengths": MATRIX},
    {"lengths": FRAME},
    {"lengths": pd.DataFrame(MATRIX, GRID, GRID)},
    {"lengths": FRAME * 2},
    {"lengths": MATRIX, "max_length": np.float32(0)},
    {"lengths": MATRIX, "total_length": 0},
    {"lengths": MATRIX, "total_length": np.inf},
    {"max_changes": np.int64(0)},
    {"bridgeless": np.True_},
]


def fields(nodes=ABC, **rules):
    found = problem_fields(Constraints(**rules), nodes, True)
    for value in found.values():
        assert not isinstance(value, np.ndarray) or (value.flags["C"] and value.flags["A"])
    return found


@pytest.mark.parametrize("keywords", DISTINCT)
def test_rules_survive_a_pickle_and_their_properties(keywords):
    rules = Constraints(**keywords)
    data = pickle.dumps(rules)
    assert b"numpy" not in data
    assert b"pandas" not in data
    assert rules.__getstate__()["version"] == (1 if keywords.keys() <= {"keep"} else 2)
    rebuilt = Constraints(**{name: getattr(rules, name) for name in KEYWORDS})
    for again in (pickle.loads(data), copy.deepcopy(rules), rebuilt):
        assert (again, hash(again)) == (rules, hash(rules))


def test_different_rules_differ():
    every = [Constraints(**keywords) for keywords in DISTINCT]
    assert [every.count(rules) for rules in every] == [1] * len(every)


def test_the_order_of_labels_does_not_matter():
    sides = {"a": "x", "b": "y", "c": "y"}
    for name, one, other in (
        ("positions", POINTS, dict(sorted(POINTS.items()))),
        ("sides", sides, dict(reversed(sides.items()))),
        ("lengths", FRAME, FRAME.loc[list("cab"), list("bca")]),
    ):
        assert len({Constraints(**{name: one}), Constraints(**{name: other})}) == 1


def test_a_stored_pickle_of_format_2_opens():
    stored = pickle.loads((ROOT / "tests/data/constraints-v2.pickle").read_bytes())
    assert stored == [
        Constraints(allow=[("a", "b")], sides=[0, "x", 0], positions=POINTS, **GLOBE, max_length=9),
        Constraints(sides="kind", lengths=FRAME, total_length=9, max_changes=2, bridgeless=True),
    ]


def test_arrays_are_read_only_copies():
    for name in ("positions", "lengths"):
        array = np.array(MATRIX, float)
        rules = Constraints(**{name: array})
        array[0, 1] = 9
        for held in (getattr(rules, name), getattr(copy.copy(rules), name)):
            assert held.tolist() == MATRIX
            with pytest.raises(ValueError, match="WRITEABLE"):
                held.setflags(write=True)
    with pytest.raises(TypeError, match="assignment"):
        Constraints(positions=POINTS).positions["a"] = (1, 1)


def test_the_repr_is_short():
    rules = Constraints(allow=[], sides="kind", positions=np.zeros((5000, 2)), **GLOBE)
    assert repr(rules) == (
        "Constraints(allow=[], sides='kind', positions=<5,000 nodes>, metric='haversine')"
    )
    assert repr(Constraints(lengths=MATRIX, max_length=0, max_changes=0, bridgeless=True)) == (
        "Constraints(lengths=<3 × 3>, max_length=0.0, max_changes=0, bridgeless=True)"
    )


def test_fields_and_flags():
    assert problem_fields(None, ABC, False) == fields() == {}
    assert fields(max_changes=0, bridgeless=True) == {"max_changes": 0, "rules": 24}
    empty = fields(allow=[])
    assert (empty["allow"].shape, empty["num_allow"], empty["rules"]) == ((0, 2), 0, 1)
    for name in ("keep", "forbid", "allow"):
        found = fields(**{name: [("c", "a")]})
        assert (found[name].tolist(), found[f"num_{name}"]) == ([[2, 0]], 1)
        assert found[name].dtype == np.int32
    found = fields(positions=POINTS, metric="manhattan", max_length=2, total_length=math.inf)
    assert found.pop("positions").dtype == np.float64
    assert found == {"dimensions": 2, "metric": 1, "max_length": 2.0, "rules": 2}
    assert fields(lengths=MATRIX, total_length=0)["rules"] == 4
    assert ruler_of(None, ABC) is ruler_of(Constraints(bridgeless=True), ABC) is None


def test_positions_come_in_many_forms():
    graph = nx.empty_graph("cba")
    nx.set_node_attributes(graph, POINTS, "pos")
    want = [[0, 0], [4, 0], [4, 3]]
    for form in (
        want,
        iter(want),
        np.asfortranarray(want, np.float32),
        np.array(want, object),
        np.ma.array(want),
        [(Decimal(x), y) for x, y in want],
        POINTS | {"spare": (9, 9)},
        pd.DataFrame(POINTS).T.astype("Int64"),
        pd.Series(POINTS),
        graph.nodes(data="pos"),
        "pos",
    ):
        assert fields(ABC._replace(owners=(graph,)), positions=form)["positions"].tolist() == want
    for line in ([1, 2, 4], np.array([1, 2, 4]), {"c": 4, "b": 2, "a": 1}):
        assert fields(positions=line)["positions"].tolist() == [[1], [2], [4]]


@pytest.mark.parametrize(
    "columns",
    [
        ("lat", "lon"),
        ("Latitude", "LONGITUDE"),
        ("y", "x"),
        ("siteLat", "other"),
        ("lat_x", "lng_y"),
    ],
)
def test_named_coordinates_go_by_their_names(columns):
    frame = pd.DataFrame([(50, 8), (35, 139)], columns=columns)
    row = collections.namedtuple("Row", columns)
    for form in (
        frame,
        frame.iloc[:, ::-1],
        frame.to_records(index=False),
        [row(50, 8), row(35, 139)],
    ):
        found = fields(Nodes(2, None), positions=form, **GLOBE)
        assert (found["positions"].tolist(), found["metric"]) == ([[8, 50], [139, 35]], 2)


def test_sides_are_numbered_from_0_among_the_networks_nodes():
    for form in (
        ["x", (1, 2), "x"],
        np.array([True, False, True]),
        {"spare": 7, "a": 8, "b": 9, "c": 8.0},
        pd.Series(["x", "y", "x"], list("abc"), "category"),
        pd.DataFrame({"side": [5, 3, 5]}, list("abc")),
    ):
        sides = fields(sides=form)["sides"]
        assert (sides.tolist(), sides.dtype) == ([0, 1, 0], np.int32)


def test_lengths_come_in_many_forms():
    for form in (
        MATRIX,
        np.asfortranarray(MATRIX),
        np.array(MATRIX) + np.diag([np.nan, -1, np.inf]),
        np.ma.masked_equal(MATRIX, 0),
        [["-", 4, 5], [4, None, 3], [5, 3, 7]],
        FRAME.loc[list("cab"), list("bca")],
        FRAME.reindex(index=list("zabc"), columns=list("abcz"), fill_value=1),
    ):
        assert fields(lengths=form)["lengths"].tolist() == MATRIX
    saved = pd.read_csv(io.StringIO(pd.DataFrame(MATRIX).to_csv()), index_col=0)
    assert fields(Nodes(3, None), lengths=saved.iloc[::-1])["lengths"].tolist() == MATRIX
    rounded = fields(Nodes(2, None), lengths=[[0, 1], [1 + 1e-10, 0]])["lengths"]
    assert 1 < rounded[0, 1] == rounded[1, 0] < 1 + 1e-10


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ({"keep": [(1, 2), (0, 5)], "forbid": [(0, 5)]}, "node 0 and node 5 .* both keep and"),
        ({"sides": {"a": 0, "b": None}}, "sides is missing for node 'b'"),
        ({"sides": np.array([0, np.nan], np.float32)}, "sides is missing for node 1"),
        ({"sides": pd.Series([0, None], dtype="Int64").tolist()}, "sides is missing for node 1"),
        ({"sides": FRAME}, "3 columns; select"),
        ({"sides": pd.Series([0, 1], ["a", "a"])}, "lists node 'a' twice"),
        ({"positions": {}}, "positions is empty"),
        ({"positions": {"a": (0, 0), "b": None}}, "positions is missing for node 'b'"),
        ({"positions": {"a": (0, 0), "b": (0, np.inf)}}, "node 'b' is .* must be finite"),
        ({"positions": [(0, 0), (None, 1)]}, "node 1 is .* must be finite"),
        ({"positions": np.ma.masked_equal([(0, 0), (9, 1)], 9)}, "node 1 is .* must be finite"),
        ({"positions": [(0, 0), (1, 2, 3)]}, "node 0 has 2 and node 1 has 3"),
        ({"positions": np.zeros((2, 0))}, "at least one coordinate"),
        ({"positions": np.zeros((2, 2, 2))}, r"shape \(N, d\)"),
        ({"positions": [0, 1e200]}, "would overflow"),
        ({"positions": [0, 10**400]}, "too large for a float"),
        ({"positions": pd.DataFrame({"id": [1], "x": [0]})}, r"set_index\('id'\)"),
        ({"positions": {"a": (35, 139)}, **GLOBE}, "latitude of node 'a' is 139.0.* swapped"),
        ({"positions": [(-361, 0)], **GLOBE}, "longitude of node 0 is -361"),
        ({"positions": [(0, 0, 0)], **GLOBE}, "needs two coordinates"),
        ({"positions": pd.DataFrame({"lat1": [1], "lat2": [0]}), **GLOBE}, "one longitude and"),
        ({"positions": "pos", "metric": "km"}, "metric must be 'euclidean' or"),
        ({"lengths": MATRIX, **GLOBE}, "measures between positions"),
        ({"lengths": MATRIX, "positions": "pos"}, "pass only one"),
        ({"lengths": np.zeros((2, 3))}, r"not of shape \(2, 3\)"),
        ({"lengths": [[0, 1], [1]]}, "row 1 has 1 entries"),
        ({"lengths": [1, 2]}, "a row of numbers for each node"),
        ({"lengths": -FRAME}, "negative for node 'a' and node 'b'"),
        ({"lengths": FRAME.replace(3, np.nan)}, "missing for node 'b' and node 'c'"),
        ({"lengths": FRAME.rename(columns={"b": "z"})}, "no column for node 'b'"),
        ({"lengths": FRAME.rename(index={"b": "a"})}, "lists node 'a' twice"),
        ({"lengths": FRAME.reset_index()}, "the frame's index"),
        ({"max_length": 1}, "max_length needs .* positions= or lengths="),
        ({"total_length": 1}, "total_length needs"),
        ({"positions": "pos", "max_length": -1}, "max_length .* at least 0"),
        ({"positions": "pos", "total_length": np.nan}, "total_length .* not nan"),
        ({"max_changes": -1}, "at least 0"),
        ({"max_changes": 0.5}, "whole number"),
    ],
)
def test_bad_values(rules, message):
    with pytest.raises(ValueError, match=message):
        Constraints(**rules)


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ({"keep": [(0, 1)], "forbid": [(1, 0)]}, "node 0 and node 1 .* both keep and forbid"),
        ({"lengths": [[0, 1], [2, 0]]}, "symmetric, .* 1.0 for node 0 and node 1, and 2.0"),
        ({"lengths": [[0, 1], [np.inf, 0]]}, "symmetric"),
    ],
)
def test_values_that_need_direction(rules, message):
    assert problem_fields(Constraints(**rules), Nodes(2, None), False, directed=True)
    with pytest.raises(ValueError, match=message):
        fields(Nodes(2, None), **rules)


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ({"allow": 3}, "allow: expected"),
        ({"sides": 2}, "a value for each node"),
        ({"sides": [{0, 1}, {2}]}, "one hashable group"),
        ({"positions": {"a": ("1.5", "2")}}, "'1.5' for node 'a', which is text"),
        ({"positions": np.array([["1", "2"]])}, "which is text"),
        ({"positions": [(0, 1), (True, 1)]}, "True for node 1, which is a bool"),
        ({"positions": np.ones((2, 2), bool)}, "which is a bool"),
        ({"positions": [1j]}, "which is a complex"),
        ({"positions": [{"x": 0, "y": 1}]}, "which is a dict"),
        ({"lengths": scipy.sparse.csr_array(MATRIX)}, "must be dense"),
        ({"lengths": "km"}, "not str"),
        ({"lengths": nx.path_graph(2)}, "not Graph"),
        ({"lengths": FRAME.to_dict()}, r"pandas\.DataFrame"),
        ({"lengths": FRAME.astype(str)}, "'4' for node 'a' and node 'b', which is text"),
        ({"lengths": FRAME > 0}, "which is a bool"),
        ({"positions": "pos", "max_length": True}, "must be a number"),
        ({"positions": "pos", "total_length": "9"}, "must be a number"),
        ({"max_changes": True}, "whole number"),
        ({"bridgeless": "no"}, "True or False"),
    ],
)
def test_bad_types(rules, message):
    with pytest.raises(TypeError, match=message):
        Constraints(**rules)


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ({"allow": [("a", "z")]}, "allow names node 'z', which the network lacks"),
        ({"sides": [0, 1]}, "each of the 3 nodes, but it has 2"),
        ({"sides": {"a": 0, "b": 1}}, "sides is missing for node 'c'"),
        ({"sides": "kind"}, "sides is missing for node 'b': it is nan"),
        ({"positions": np.zeros((2, 3))}, "each of the 3 nodes, but it has 2"),
        ({"positions": {0: 1, 1: 2, 2: 3}}, "missing for node 'a': .* keys, like 0"),
        ({"positions": "xy"}, "no node has an attribute"),
        ({"positions": "pos", **GLOBE}, "latitude of node 'c'"),
        ({"lengths": np.ones((2, 2))}, "2 × 2 matrix, but the network has 3 nodes"),
        ({"lengths": FRAME.iloc[:2, :2]}, "lengths is missing for node 'c'"),
        ({"max_changes": 1}, "degrees have no edges"),
    ],
)
def test_values_that_do_not_fit_the_network(rules, message):
    graph = nx.empty_graph("abc")
    nx.set_node_attributes(graph, POINTS | {"c": (0, 91)}, "pos")
    nx.set_node_attributes(graph, {"a": 0, "b": math.nan, "c": 1}, "kind")
    constraints = Constraints(**rules)
    with pytest.raises(ValueError, match=message):
        problem_fields(constraints, ABC._replace(owners=(graph,)), False)
