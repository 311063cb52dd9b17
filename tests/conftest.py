import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def shared():
    """The folder of shared networks and reference tables."""
    folder = os.environ.get("DBCM_SHARED")
    if not folder or not Path(folder).is_dir():
        pytest.skip("DBCM_SHARED does not name the folder of shared networks and tables")
    return Path(folder).resolve()
