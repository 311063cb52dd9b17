"""Optional dependencies, imported when they are used."""

from __future__ import annotations

import contextlib
import importlib.util
import sys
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


def check_installed(package: str, purpose: str) -> None:
    """Raise what `require` would for a missing package, without importing one that is there."""
    with contextlib.suppress(ImportError, ValueError):
        if importlib.util.find_spec(package):
            return
    require(package, purpose)


def is_instance(value: object, module: str, name: str) -> bool:
    """Test for a type of an optional library, without importing the library."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))
