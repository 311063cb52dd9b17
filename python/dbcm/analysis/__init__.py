"""The quantities that the paper studies, for one network or for a sweep's table."""

from ._ranking import improvement, improvement_table, win_counts, win_matrix
from ._structure import (
    connection_probability,
    distance_distribution,
    heterogeneity,
    neighbor_degree,
    neighbor_degree_growth,
)

__all__ = [
    "connection_probability",
    "distance_distribution",
    "heterogeneity",
    "improvement",
    "improvement_table",
    "neighbor_degree",
    "neighbor_degree_growth",
    "win_counts",
    "win_matrix",
]
