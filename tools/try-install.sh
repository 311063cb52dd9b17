#!/bin/sh
# Installs dbcm into a new environment, as a user would, and tries it there.
#
#   tools/try-install.sh PYTHON WHAT [REQUIREMENT...]
#
# WHAT is anything pip takes: an absolute path to a wheel, an sdist or a checkout,
# or a git URL. To try a machine without Go, run this with a PATH that has none.
set -eu
python=$1
shift
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

"$python" -m venv env
env/bin/pip --disable-pip-version-check --quiet install "$@"
env/bin/python -W error - <<'PYTHON'
import multiprocessing, platform, warnings
import numpy, dbcm

def work(seed):
    net = dbcm.generate(dbcm.powerlaw_degrees(20_000, 2.5, seed=seed), seed=seed)
    return dbcm.path_lengths(net, 100, seed=seed).mean

mean = work(1)
with warnings.catch_warnings():
    warnings.simplefilter("ignore", DeprecationWarning)  # fork beside threads
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.map(work, [1]) == [mean]
dbcm.greedy_tree([3, 1, 1, 1]).save("star.edges.gz")
assert dbcm.read_network("star.edges.gz").path_lengths.wiener == 9
print(f"Python {platform.python_version()}, NumPy {numpy.__version__}: mean {mean}")
PYTHON
env/bin/dbcm --version
