"""The rules as fields of ``dbcm_problem``."""

from __future__ import annotations

from typing import Any

from .._inputs.nodes import Nodes
from .._inputs.pairs import to_edges
from .ruler import METRICS, Ruler
from .rules import Rules, check_disjoint
from .sides import sides_of

# The bits of the field ``rules``. They tell a limit of 0, or an empty list, from no rule.
_FLAGS = {"allow": 1, "max_length": 2, "total_length": 4, "max_changes": 8, "bridgeless": 16}


def to_fields(rules: Rules, nodes: Nodes, has_source: bool, directed: bool) -> dict[str, Any]:
    """Return the fields of the rules that are set."""
    if rules.max_changes is not None and not has_source:
        raise ValueError(
            "max_changes counts the edges that a graph loses, but degrees have no edges; "
            "pass the graph itself, or leave out max_changes"
        )
    check_disjoint(rules, directed)
    given = rules.given()
    fields: dict[str, Any] = rules.limits()
    for name in ("keep", "forbid", "allow"):
        if name in given:
            fields[name] = to_edges(name, given[name], nodes.size, nodes.labels)
            fields[f"num_{name}"] = len(fields[name])
    if rules.sides is not None:
        fields["sides"] = sides_of(rules.sides, nodes).array
    if (ruler := rules.ruler(nodes, directed)) is not None:
        fields |= _ruler_fields(ruler)
    if rules.max_changes is not None:
        fields["max_changes"] = rules.max_changes
    flags = sum(_FLAGS.get(name, 0) for name in fields) + rules.bridgeless * _FLAGS["bridgeless"]
    return fields | {"rules": flags} if flags else fields


def _ruler_fields(ruler: Ruler) -> dict[str, Any]:
    if ruler.positions is None:
        return {"lengths": ruler.lengths}
    return {
        "positions": ruler.positions,
        "dimensions": ruler.positions.shape[1],
        "metric": METRICS.index(ruler.metric),
    }


def ruler_in(fields: dict[str, Any]) -> Ruler | None:
    """Return the ruler that some fields hold, without reading its argument again."""
    positions, lengths = fields.get("positions"), fields.get("lengths")
    if positions is None and lengths is None:
        return None
    return Ruler(positions, METRICS[fields.get("metric", 0)], lengths)
