"""Prints NOTICES: the licences of the Go code that is linked into the library."""

from __future__ import annotations

import subprocess
from pathlib import Path

TEMPLATE = "{{with .Module}}{{if not .Main}}{{.Path}}\t{{.Dir}}\t{{$.Dir}}{{end}}{{end}}"


def go(*arguments: str) -> str:
    root = Path(__file__).resolve().parents[1]
    return subprocess.check_output(["go", *arguments], cwd=root, text=True).strip()


def licence_files() -> dict[str, Path]:
    """Return, by title, each licence that lies in or above a linked package."""
    packages = go("list", "-deps", "-f", TEMPLATE, "./capi")  # this also downloads them
    # Some packagings of Go lack its licence file; x/sys carries the same text.
    x_sys = go("list", "-m", "-f", "{{.Dir}}", "golang.org/x/sys")
    files = {"The Go runtime and standard library": Path(x_sys, "LICENSE")}
    for line in sorted(filter(None, packages.splitlines())):
        module, root, package = line.split("\t")
        inside = Path(package).relative_to(root)
        for folder in reversed([inside, *inside.parents]):
            for file in sorted(Path(root, folder).glob("*LICENSE*")):
                for text in sorted(file.glob("*LICENSE*")) if file.is_dir() else [file]:
                    files[f"{module}/{text.relative_to(root).as_posix()}"] = text
    return files


def main() -> None:
    print("The compiled library contains the following software. `make notices` writes this file.")
    titles: dict[str, list[str]] = {}
    for title, file in licence_files().items():
        titles.setdefault(file.read_text(encoding="utf-8").strip(), []).append(title)
    for text, names in titles.items():
        print("", "=" * 79, *names, "=" * 79, "", text, sep="\n")


if __name__ == "__main__":
    main()
