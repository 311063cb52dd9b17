"""Dense degree sequences, against networkx and against uniform draws."""

import networkx as nx
import numpy as np
import pytest

import dbcm

N = 120
SHAPES = {
    "regular": [N // 2] * N,
    "almost complete": [N - 2] * N,
    "half dense": [N // 2 - 5] * (N // 2) + [3] * (N // 2),
    "power law": dbcm.fit_degrees(dbcm.powerlaw_degrees(N, 1.5, 8, N - 1, seed=1)),
}


def adjacency(network):
    matrix = np.zeros((len(network.degrees),) * 2, dtype=int)
    matrix[tuple(network.edges.T)] = 1
    return matrix if network.directed else matrix + matrix.T


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("p", [0, 0.5, 1])
@pytest.mark.parametrize("shape", SHAPES)
def test_each_seed_gives_another_simple_connected_graph(shape, p, directed):
    degrees, seen = list(SHAPES[shape]), set()
    for seed in range(3):
        network = dbcm.generate(degrees, p, in_degrees=degrees if directed else None, seed=seed)
        matrix = adjacency(network)
        assert matrix.sum(0).tolist() == matrix.sum(1).tolist() == degrees
        assert matrix.max() == 1
        assert matrix.trace() == 0
        assert nx.is_strongly_connected(nx.DiGraph(matrix))
        seen.add(matrix.tobytes())
    assert len(seen) == 3


@pytest.mark.parametrize("p", [0, 0.5, 1])
def test_a_threshold_sequence_gives_its_only_graph(p):
    dominating = np.random.default_rng(1).random(N) < 0.5
    dominating[-1] = True
    lower = np.tril(np.repeat(dominating[:, None], N, axis=1), -1).astype(int)
    expected = lower + lower.T
    assert np.array_equal(adjacency(dbcm.generate(expected.sum(0), p, seed=1)), expected)


@pytest.mark.parametrize("degree", [40, 60, 110])
def test_regular_graphs_have_the_triangles_of_uniform_ones(degree):
    def triangles(network):
        return np.linalg.matrix_power(adjacency(network), 3).trace()

    ours = [triangles(dbcm.generate([degree] * N, 0, seed=seed)) for seed in range(20)]
    uniform = [triangles(dbcm.randomize([degree] * N, seed=seed)) for seed in range(20)]
    assert abs(np.mean(ours) - np.mean(uniform)) < 1.5 * np.std(uniform)
    assert 0.5 < np.std(ours) / np.std(uniform) < 2
