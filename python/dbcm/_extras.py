"""Optional dependencies, imported when they are used."""

from __future__ import annotations

import importlib
from typing import Any

_PIP_NAMES = {"dask": "'dask[distributed]'", "distributed": "'dask[distributed]'"}


def require(module: str, purpose: str) -> Any:
    """Import a module, or raise an ImportError that says what to install for the purpose."""
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        package = module.partition(".")[0]
        raise ImportError(
            f"{purpose} needs {package}; install it with "
            f"`pip install {_PIP_NAMES.get(package, package)}`",
            name=package,
        ) from error
