"""A small map as inline SVG, which needs no matplotlib."""

from __future__ import annotations

import html
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from .._base.types import Int32Array
from .links import ADDED, HEAD_PLACE, KEPT, REMOVED, Style, headings, lay_arcs
from .positions import Plane

_SIZE, _MARGIN, _LEGEND_STEP = 420, 8, 110
_ARC_GAP, _HEAD_LENGTH = 2.0, 7.0


def svg_map(
    plane: Plane, links: dict[Style, Int32Array], names: Sequence[object], directed: bool
) -> str:
    """Draw the links above a legend. A node shows its name under the pointer."""
    pixels = _to_pixels(plane)
    right, bottom = pixels.max(axis=0) + _MARGIN
    width, height = max(right, 3 * _LEGEND_STEP), bottom + 24
    scale = 1.0 if len(pixels) <= 200 else 0.6
    if directed:
        laid = lay_arcs(pixels, links, scale * _ARC_GAP).items()
        parts = [_path(arcs, style, scale) + _heads(arcs, style, scale) for style, arcs in laid]
    else:
        parts = [_path(pixels[edges], style, scale) for style, edges in links.items()]
    parts += (
        f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{2.4 * scale**1.5:.1f}">'
        f"<title>{html.escape(str(name))}</title></circle>"
        for (x, y), name in zip(pixels.tolist(), names, strict=True)
    )
    for place, style in enumerate((KEPT, ADDED, REMOVED)):
        x, y = _MARGIN + place * _LEGEND_STEP, bottom + 12
        parts.append(_path(np.array([[(x, y), (x + 22, y)]]), style, 1.0))
        parts.append(f'<text x="{x + 28}" y="{y + 4:.0f}">{style.name}</text>')
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" '
        f'viewBox="0 0 {width:.0f} {height:.0f}" fill="currentColor" font-size="12" role="img" '
        f'aria-label="map of the changes">{"".join(parts)}</svg>'
    )


def _to_pixels(plane: Plane) -> NDArray[np.float64]:
    points = plane.points * (1, -plane.aspect)
    points -= points.min(axis=0)
    return _MARGIN + points / (float(points.max()) or 1.0) * _SIZE


def _heads(arcs: NDArray[np.float64], style: Style, scale: float) -> str:
    along = scale * _HEAD_LENGTH * headings(arcs)
    across = 0.4 * along[:, ::-1] * (1, -1)
    base = arcs[:, 0] + HEAD_PLACE * (arcs[:, 1] - arcs[:, 0]) - along / 2
    corners = np.hstack((base + along, base + across, base - across)).tolist()
    moves = "".join("M{:.1f} {:.1f}L{:.1f} {:.1f}L{:.1f} {:.1f}Z".format(*row) for row in corners)
    return f'<path d="{moves}" fill="{style.color}"/>'


def _path(segments: NDArray[np.float64], style: Style, scale: float) -> str:
    moves = "".join(
        "M{:.1f} {:.1f}L{:.1f} {:.1f}".format(*ends) for ends in segments.reshape(-1, 4).tolist()
    )
    width = scale * style.width
    dashes = " ".join(f"{width * dash:.1f}" for dash in style.dashes) or "none"
    return (
        f'<path d="{moves}" fill="none" stroke="{style.color}" stroke-width="{width:.1f}" '
        f'stroke-dasharray="{dashes}"/>'
    )
