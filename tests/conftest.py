import io
import os
import sys
from pathlib import Path

import pytest

from dbcm._cli import main


@pytest.fixture(scope="session")
def shared():
    """The folder of shared networks and reference tables."""
    folder = os.environ.get("DBCM_SHARED")
    if not folder or not Path(folder).is_dir():
        pytest.skip("DBCM_SHARED does not name the folder of shared networks and tables")
    return Path(folder).resolve()


@pytest.fixture
def run(tmp_path, monkeypatch, capfd):
    """Run a command in this process, and return its status, output and errors."""
    monkeypatch.chdir(tmp_path)

    def run(line, stdin=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        try:
            status = main(line.split())
        except SystemExit as stop:
            status = stop.code
        return status, *capfd.readouterr()

    return run
