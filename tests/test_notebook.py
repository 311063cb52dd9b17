from pathlib import Path

import nbformat
from nbclient import NotebookClient

NOTEBOOK = Path(__file__).parents[1] / "docs" / "tutorial.ipynb"


def test_the_tutorial_runs_on_a_kernel(tmp_path, monkeypatch):
    monkeypatch.delenv("MPLBACKEND", raising=False)
    notebook = nbformat.read(NOTEBOOK, as_version=4)
    nbformat.validate(notebook)
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": tmp_path}}).execute()

    install, *others = (cell for cell in notebook.cells if cell.cell_type == "code")
    assert '%pip install "..[' in install.source
    assert not install.outputs, "pip ran although everything is installed"
    outputs = [output for cell in others for output in cell.outputs]
    assert sum("image/png" in output.get("data", {}) for output in outputs) == 4
    assert {path.name for path in tmp_path.iterdir()} == {"lesmis-optimized.edges", "sweep.csv"}
