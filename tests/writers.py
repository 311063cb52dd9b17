"""Random graphs, and the ways in which other libraries write them as text."""

import csv
import random
import string

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io

FAMILIES = {
    "random": lambda n, seed: nx.gnm_random_graph(n, 2 * n, seed=seed),
    "sparse": lambda n, seed: nx.gnm_random_graph(n, n - 1, seed=seed),
    "dense": lambda n, seed: nx.gnm_random_graph(min(n, 60), min(n, 60) ** 2 // 3, seed=seed),
    "hubs": lambda n, seed: nx.barabasi_albert_graph(n, 2, seed=seed),
    "tree": lambda n, seed: nx.barabasi_albert_graph(n, 1, seed=seed),
    "regular": lambda n, seed: nx.random_regular_graph(3 + seed % 2, max(6, n + n % 2), seed=seed),
    "path": lambda n, seed: nx.path_graph(n),
    "ring": lambda n, seed: nx.cycle_graph(n),
    "star": lambda n, seed: nx.star_graph(n),
    "complete": lambda n, seed: nx.complete_graph(min(n, 15)),
}

LABELS = {
    "from 0": lambda i, rng: i,
    "from 1": lambda i, rng: i + 1,
    "ids": lambda i, rng: 1000 + 37 * i + rng.randrange(37),
    "words": lambda i, rng: "".join(rng.choices(string.ascii_lowercase, k=5)) + chr(97 + i % 26),
    "serial": lambda i, rng: f"V{i + 1}",
    "letters": lambda i, rng: "V" * (i // 26) + string.ascii_uppercase[i % 26],
    "accents": lambda i, rng: f"é{i}ü",
    "spaces": lambda i, rng: f"{rng.choice(['Ann', 'Bo', 'San'])} Lee{i}",
}


def random_graph(seed, sizes):
    """Return a graph with weights, and the words that describe it."""
    rng = random.Random(seed)
    family, labels, n = rng.choice([*FAMILIES]), rng.choice([*LABELS]), rng.choice(sizes)
    plain = FAMILIES[family](n, seed)
    names = {i: LABELS[labels](i, rng) for i in plain}
    nodes, edges = [*plain], [*plain.edges]
    if shuffled := rng.random() < 0.3:
        rng.shuffle(nodes)
        rng.shuffle(edges)
    weight = rng.choice([lambda: 1, lambda: rng.randint(1, 9), lambda: rng.randint(1, 999) / 8])
    graph = nx.Graph()
    graph.add_nodes_from(map(names.get, nodes))
    graph.add_weighted_edges_from((names[u], names[v], weight()) for u, v in edges)
    return graph, (family, labels, n, shuffled)


def _edges(graph, columns=("source", "target", "weight")):
    return (
        pd.DataFrame([*graph.edges(data="weight")])
        .iloc[:, : len(columns)]
        .set_axis(columns, axis=1)
    )


def _matrix(graph):
    frame = nx.to_pandas_adjacency(graph)
    return frame.astype(int) if (frame % 1 == 0).all(axis=None) else frame


def _igraph(graph):
    copy = igraph.Graph.from_networkx(graph, vertex_attr_hashable="name")
    copy.vs["name"] = [str(name) for name in graph]
    return copy


def _lines(rows):
    return lambda graph, path: path.write_text("".join(f"{r}\n" for r in rows(graph)), "utf-8")


def _join(separator, cells):
    return separator.join(map(str, cells))


# One edge a row, with the nodes first or under a familiar header.
ORDINARY = {
    "edgelist": nx.write_edgelist,
    "bare edgelist": lambda g, p: nx.write_edgelist(g, p, data=False),
    "weighted": nx.write_weighted_edgelist,
    "weighted tsv": lambda g, p: nx.write_weighted_edgelist(g, p, delimiter="\t"),
    "ncol": lambda g, p: _igraph(g).write_ncol(str(p)),
    "frame": lambda g, p: _edges(g).to_csv(p, index=False),
    "frame with index": lambda g, p: _edges(g, ("from", "to")).to_csv(p),
    "frame for Excel": lambda g, p: _edges(g).to_csv(
        p, sep=";", decimal=",", encoding="utf-16", index=False, quoting=csv.QUOTE_ALL
    ),
    "frame without header": lambda g, p: _edges(g).to_csv(p, index=False, header=False),
}

# Other tables that name their nodes.
NAMED = {
    "adjlist": nx.write_adjlist,
    "adjlist csv": lambda g, p: nx.write_adjlist(g, p, delimiter=","),
    "adjlist without comments": _lines(nx.generate_adjlist),
    "full adjlist": _lines(lambda g: (_join("\t", [u, *g[u]]) for u in g)),
    "colons": _lines(lambda g: (f"{u}: {_join(', ', g[u])}" for u in g)),
    "printed lists": _lines(lambda g: (f"{u} -> {[*g[u]]}" for u in g)),
    "padded lists": lambda g, p: pd.DataFrame(
        {u: pd.Series([*g[u]], dtype=object) for u in g}
    ).T.to_csv(p, header=False),
    "lists in cells": lambda g, p: pd.DataFrame(
        {"node": [*g], "neighbors": [[*g[u]] for u in g]}
    ).to_csv(p, index=False),
    "multiline": nx.write_multiline_adjlist,
    "sif": _lines(lambda g: (f"{u}\tpp\t{v}" for u, v in g.edges)),
    "arrows": _lines(lambda g: (f"{u} -> {v}" for u, v in g.edges)),
    "index without header": lambda g, p: _edges(g, ("u", "v")).to_csv(p, header=False),
    "unnamed columns": lambda g, p: _edges(g, (0, 1, 2)).to_csv(p),
    "R": lambda g, p: (
        _edges(g, ("V1", "V2"))
        .rename(index=lambda i: str(i + 1))
        .to_csv(p, sep=" ", index_label=False, quoting=csv.QUOTE_NONNUMERIC)
    ),
    "melted": lambda g, p: _matrix(g).stack().to_csv(p, header=["weight"], index_label=["i", "j"]),
    "matrix": lambda g, p: _matrix(g).to_csv(p),
    "matrix tsv": lambda g, p: _matrix(g).to_csv(p, sep="\t", index_label="node"),
    "matrix for R": lambda g, p: _matrix(g).to_csv(p, sep=" ", index_label=False),
    "matrix of flags": lambda g, p: (_matrix(g) > 0).to_csv(p),
    "matrix with blanks": lambda g, p: _matrix(g).replace(0, np.nan).to_csv(p),
    "matrix for Excel": lambda g, p: _matrix(g).to_csv(p, sep=";", decimal=","),
    "matrix, reordered": lambda g, p: _matrix(g).iloc[:, ::-1].to_csv(p),
    "matrix, column names": lambda g, p: _matrix(g).to_csv(p, index=False),
    "matrix, row names": lambda g, p: _matrix(g).to_csv(p, header=False),
    "triangle": lambda g, p: _matrix(g).where(np.tri(len(g), dtype=bool), 0).to_csv(p),
}

# These number the nodes in the graph's order.
NUMBERED = {
    "savetxt": lambda g, p: np.savetxt(p, nx.to_numpy_array(g)),
    "savetxt of flags": lambda g, p: np.savetxt(p, nx.to_numpy_array(g, weight=None), "%d", ","),
    "bare matrix": lambda g, p: _matrix(g).to_csv(p, header=False, index=False),
    "igraph matrix": lambda g, p: _igraph(g).write_adjacency(str(p)),
    "igraph edgelist": lambda g, p: _igraph(g).write_edgelist(str(p)),
    "two rows": lambda g, p: np.savetxt(p, np.transpose(_igraph(g).get_edgelist()), "%d"),
    "mmwrite": lambda g, p: (
        scipy.io.mmwrite(p.with_suffix(".mtx"), nx.to_scipy_sparse_array(g))
        or p.with_suffix(".mtx").replace(p)
    ),
}

WRITERS = ORDINARY | NAMED | NUMBERED


def can_write(writer, labels):
    """Rule out names with spaces between unquoted blanks, and accents for igraph."""
    if writer == "ncol":
        return labels not in ("spaces", "accents")
    unquoted = (
        *("edgelist", "bare edgelist", "weighted"),
        *("adjlist", "adjlist without comments", "multiline"),
    )
    return labels != "spaces" or writer not in unquoted


def holds(net, graph, writer):
    """Tell whether a network has a graph's edges, and no node that it lacks."""
    if writer in NUMBERED:
        first = 1 if writer == "mmwrite" else 0
        graph = nx.convert_node_labels_to_integers(graph, first)
    read = net.to_networkx()
    same_edges = set(map(frozenset, read.edges)) == set(map(frozenset, graph.edges))
    lists_nodes = any(word in writer for word in ("matrix", "savetxt", "list")) and (
        "edgelist" not in writer
    )
    return same_edges and (set(read) == set(graph) if lists_nodes else set(read) <= set(graph))
