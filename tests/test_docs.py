"""Runs the examples in the docstrings and in the manual."""

import doctest
import importlib
import os
import pkgutil
import re
import subprocess
import sys
import sysconfig

import numpy as np
import pytest

import dbcm
from support import ROOT

MODULES = ["dbcm"] + [
    module.name
    for module in pkgutil.walk_packages(dbcm.__path__, "dbcm.")
    if not module.name.endswith(("__main__", "libdbcm"))
]
PAGES = sorted([*ROOT.glob("README.md"), *ROOT.glob("docs/*.md")])
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "Agg")
    monkeypatch.setenv("PATH", sysconfig.get_path("scripts"), prepend=os.pathsep)


def test_docstrings():
    results = [
        doctest.testmod(importlib.import_module(name), extraglobs={"dbcm": dbcm, "np": np})
        for name in MODULES
    ]
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) > 0


def is_runnable_shell(code):
    commands = [line for line in code.replace("\\\n", "").splitlines() if line[:1] not in "#"]
    return all(line.startswith(("dbcm ", "printf ")) for line in commands)


def page_as_program(page):
    """Return a page's examples as one program, or "" if it has none."""
    steps = []
    for language, code in BLOCK.findall(page.read_text(encoding="utf-8")):
        if language == "python":
            steps.append(code)
        elif language == "sh" and is_runnable_shell(code):
            command = ["bash", "-e", "-o", "pipefail", "-c", code]
            steps.append(f"__import__('subprocess').run({command!r}, check=True)\n")
    return "".join(steps)


@pytest.mark.parametrize("page", list(filter(page_as_program, PAGES)), ids=lambda page: page.name)
def test_examples_in_the_manual(page, tmp_path):
    program = tmp_path / "examples_of_this_page.py"
    program.write_text(page_as_program(page), encoding="utf-8")
    result = subprocess.run([sys.executable, program], capture_output=True, text=True, timeout=300)
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_in_the_manual_lead_somewhere(page):
    prose = BLOCK.sub("", page.read_text(encoding="utf-8"))
    targets = re.findall(r"\]\((?!\w+:)([^)#\s]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
