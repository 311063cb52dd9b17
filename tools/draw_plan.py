"""Draws docs/plan.png by running the first example of the README.

Needs dbcm with the extras networkx and plot.
"""

from __future__ import annotations

import re
from pathlib import Path

import matplotlib.pyplot as plt

ROOT = Path(__file__).resolve().parents[1]


def main() -> None:
    """Run the example, and save the figure that it leaves."""
    examples = re.findall(
        r"```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.DOTALL
    )
    exec(examples[0], {})
    plt.gcf().set_size_inches(5, 5)
    plt.savefig(ROOT / "docs" / "plan.png", dpi=100, bbox_inches="tight")


if __name__ == "__main__":
    main()
