"""What ``import networkx`` learns of the dbcm backend. It must import nothing of dbcm."""

_FUNCTIONS = ("average_shortest_path_length", "diameter", "global_efficiency", "wiener_index")


def get_info() -> dict[str, object]:
    """Describe the backend, for the entry point ``networkx.backend_info``."""
    return {
        "backend_name": "dbcm",
        "project": "dbcm-networks",
        "package": "dbcm",
        "short_summary": "Fast, exact path lengths of undirected, unweighted graphs.",
        "functions": {name: {} for name in _FUNCTIONS},
    }
