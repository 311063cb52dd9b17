"""The hazards of a Go runtime inside CPython. Most run in an interpreter of their own."""

import ctypes
import os
import sys
import threading
import time

import numpy as np
import pytest

import dbcm
from dbcm._native import calls, library, memory, parameters
from scenarios import read_terminal, run

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses fork, signals and /proc")


def test_importing_loads_neither_go_nor_an_extra():
    run("""
        assert "libdbcm" not in open("/proc/self/maps").read()
        dbcm.generate([2] * 6).path_lengths
        assert "libdbcm" in open("/proc/self/maps").read()
        assert not {"networkx", "igraph", "scipy", "pandas", "matplotlib"} & sys.modules.keys()
    """)


def test_a_forked_pool_does_large_work():
    run("""
        def work(seed):
            degrees = (int(k) for k in dbcm.powerlaw_degrees(200_000, 2.5, seed=seed))
            net = dbcm.generate(degrees, seed=seed)
            lengths = dbcm.path_lengths(net, 600, seed=seed)
            return net.edges.tobytes(), lengths, lengths.stderr, refusal(dbcm.generate, {"a": 2})

        expected = [work(seed) for seed in range(3)]
        assert in_forked_pool(work, range(3)) == expected
        assert work(0) == expected[0]
    """)


def test_a_helper_is_replaced_when_killed_and_ends_with_its_owner():
    run("""
        from dbcm._native.helper import _idle

        def work(_):
            dbcm.generate([2] * 6)
            first = _idle[os.getpid()][0]._process
            first.kill()
            first.wait()
            assert dbcm.generate([2] * 6).path_lengths.mean == 1.8
            return _idle[os.getpid()][0]._process.pid

        def is_running(pid):
            try:
                return open(f"/proc/{pid}/stat").read().split()[2] != "Z"
            except OSError:
                return False

        dbcm.generate([2] * 6)
        [pid] = in_forked_pool(work, [0])
        deadline = time.monotonic() + 20
        while is_running(pid):
            assert time.monotonic() < deadline
            time.sleep(0.05)
    """)


def test_ctrl_c_stops_the_work_and_the_next_call_works():
    run("""
        net = large_graph()

        def work(_):
            dbcm.generate([1, 1])
            # The best of three, so that a busy machine does not fail the test.
            assert any(interrupt(dbcm.path_lengths, net, "all")[1] < 0.5 for _ in range(3))
            before = time.process_time()
            time.sleep(0.2)
            assert time.process_time() - before < 0.1
            assert dbcm.generate([2] * 6).path_lengths.mean == 1.8

        work(0)
        in_forked_pool(work, [0])
    """)


def test_ctrl_c_carries_the_best_new_edges_also_after_a_fork():
    run("""
        ring = np.column_stack((np.arange(400), np.roll(np.arange(400), 1)))

        def work(_):
            plan = dbcm.add_edges(ring, 5, effort=0.001, seed=1)
            error, _ = interrupt(dbcm.add_edges, ring, 20, max_degree=3, time_limit=99, after=0.7)
            best = error.network
            assert best.stopped == "interrupted" and best.simple and best.degrees.max() == 3
            assert (len(best.added), len(best.removed)) == (20, 0) and best.cost < plan.cost
            return plan.added.tolist(), refusal(dbcm.add_edges, ring, 1, max_degree=2)

        assert [work(0)] == in_forked_pool(work, [0])
    """)


def test_new_edges_that_do_not_fit_in_memory_are_refused():
    output = run("""
        line = np.column_stack((np.arange(99_999), np.arange(1, 100_000)))
        dbcm.generate([1, 1])
        cap(resource.RLIMIT_AS, "VmSize", 400)
        print(refusal(dbcm.add_edges, line, 10**7))
        print(refusal(dbcm.add_edges, line, 10**9))
        assert len(dbcm.add_edges(line[:20], 2, effort=0.01).added) == 2
    """).splitlines()
    assert [line.split(":")[0] for line in output] == ["MemoryError"] * 2
    assert all("ulimit -v" in line for line in output)


def test_positions_take_no_memory_for_each_pair():
    run("""
        nodes = np.arange(100_000).reshape(250, 400)
        points = np.column_stack(np.divmod(nodes.ravel(), 400))
        rows, columns = (np.stack((a[:-1].ravel(), a[1:].ravel()), 1) for a in (nodes, nodes.T))
        grid = np.concatenate((rows, columns))
        rules = dbcm.Constraints(positions=points, max_length=3, total_length=len(grid) + 100)
        options = {"constraints": rules, "effort": 1e-4, "seed": 1, "threads": 2}
        for result in (dbcm.optimize(grid, **options), dbcm.add_edges(grid, 5, **options)):
            lengths = np.linalg.norm(np.subtract(*points[result.edges.T]), axis=1)
            assert lengths.max() <= 3 and lengths.sum() <= len(grid) + 100.001
        assert megabytes("VmHWM") < 600
    """)


def test_python_threads_run_beside_a_call():
    """Each thread waits to see the other's call under way, so taking turns would never end."""
    run("""
        from dbcm._native import calls as native_calls, library

        calls = []
        net = dbcm.generate(dbcm.powerlaw_degrees(300_000, 2.5, seed=1), seed=1)
        dbcm.path_lengths(net, 1)
        native_calls.Call = lambda *fields: calls.append(library.Call(*fields)) or calls[-1]
        for _ in range(2):
            measure = lambda: dbcm.path_lengths(net, "all", threads=1)
            threading.Thread(target=measure, daemon=True).start()
        while sum(0 < call.fraction < 0.5 for call in calls) < 2:
            time.sleep(0.01)
    """)


def test_concurrent_calls_do_not_disturb_each_other():
    degrees = dbcm.powerlaw_degrees(3000, 2.5, seed=1)
    results = {}

    def work(seed):
        results[seed] = dbcm.generate(degrees, seed=seed).path_lengths

    threads = [threading.Thread(target=work, args=[seed]) for seed in range(8)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert results == {seed: dbcm.generate(degrees, seed=seed).path_lengths for seed in range(8)}


def test_oversized_work_is_refused_under_a_memory_cap():
    output = run("""
        cap(resource.RLIMIT_AS, "VmSize", 1900 + 8 * os.cpu_count())
        print(refusal(dbcm.generate, [10**12] * 2))
        print(refusal(dbcm.path_lengths, [(0, 2**40)]))
        print(refusal(dbcm.generate, [10**9] * 2))
        print(refusal(dbcm.generate, [10**9] * 2, simple=False))
        print(refusal(dbcm.path_lengths, [(0, 2**31 - 3)]))
        print(refusal(dbcm.powerlaw_degrees, 2 * 10**9, 2.5))
        print(refusal(dbcm.Network([(0, 10**9)]).to_networkx))
        assert dbcm.generate([3] * 100_000).num_edges == 150_000
    """).splitlines()
    assert [line.split(":")[0] for line in output] == ["ValueError"] * 3 + ["MemoryError"] * 4
    assert all("ulimit -v" in line for line in output[3:])


@pytest.mark.parametrize(
    ("limit", "field", "room", "name"),
    [("RLIMIT_AS", "VmSize", 300, "ulimit -v"), ("RLIMIT_DATA", "VmData", 30, "ulimit -d")],
)
def test_a_cap_too_tight_for_the_go_runtime(limit, field, room, name):
    assert name in run(f"""
        cap(resource.{limit}, "{field}", {room})
        print(refusal(dbcm.generate, [1, 1]))
        cap(resource.{limit}, "{field}", 1 << 20)
        assert dbcm.generate([1, 1]).num_edges == 1
    """)


@pytest.mark.parametrize("infinity", [-1, 2**64 - 1], ids=["Python 3.14", "Python 3.15"])
@pytest.mark.parametrize("capped", ["RLIMIT_AS", "RLIMIT_DATA"])
def test_an_unlimited_stack_counts_as_one_of_the_usual_size(monkeypatch, infinity, capped):
    import resource

    def refusal(stack):
        limits = {getattr(resource, capped): 0, resource.RLIMIT_STACK: stack}
        monkeypatch.setattr(resource, "getrlimit", lambda k: (limits.get(k, infinity), infinity))
        with pytest.raises(MemoryError, match="leaves 0 MiB") as caught:
            library._make_room_for_runtime()
        return str(caught.value)

    monkeypatch.setattr(resource, "RLIM_INFINITY", infinity)
    assert refusal(infinity) == refusal(infinity - 1) == refusal(8 << 20) != refusal(64 << 20)


def test_no_address_space_cap_ends_the_process():
    """Between the caps that are too tight and the ample ones, glibc and Go compete for room."""
    run("""
        for room in range(750, 2000, 50):
            if (child := os.fork()) == 0:
                cap(resource.RLIMIT_AS, "VmSize", room)
                try:
                    dbcm.path_lengths(dbcm.generate([3] * 20_000), 2000)
                except MemoryError:
                    pass
                os._exit(0)
            assert os.waitpid(child, 0)[1] == 0, room
    """)


def test_an_output_that_could_not_be_filled_is_refused():
    size = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    with pytest.raises(MemoryError, match="this needs about"):
        memory.allocate((4 * size,), np.uint8)


def test_memory_goes_back_after_a_large_call():
    run("""
        dbcm.generate([3] * 1000).path_lengths
        before = megabytes("VmRSS")
        assert dbcm.path_lengths(large_graph(), 64).connected
        assert dbcm.Network([], num_nodes=12_000_000).largest_component().num_nodes == 1
        peak, after = megabytes("VmHWM"), megabytes("VmRSS")
        assert peak > before + 100 and after < before + 50, (before, peak, after)
    """)


def test_ten_thousand_calls_do_not_grow_the_process():
    run("""
        chain = np.column_stack((np.arange(299), np.arange(1, 300)))

        def calls(count):
            for seed in range(count):
                dbcm.generate([3] * 4, seed=seed)
                dbcm.path_lengths(chain, 1, seed=seed)  # each leaked histogram would be over 1 kB
            return megabytes("VmRSS"), len(os.listdir("/proc/self/fd"))

        memory, files = calls(2000)
        later_memory, later_files = calls(10_000)
        assert later_memory - memory < 8 and later_files == files
    """)


def test_a_recovered_panic_is_a_runtime_error():
    """The recovery itself is tested in capi/guard_test.go."""

    def panicking(call):
        call.message = b"index out of range"
        return 4  # DBCM_INTERNAL

    native = calls.Native("panicking")
    native.function = panicking
    with pytest.raises(RuntimeError, match=r"fault inside dbcm.*index out of range"):
        native()


def test_an_array_of_the_wrong_layout_never_reaches_go():
    native = calls.Native("dbcm_degrees", ctypes.c_int64, parameters.In(np.int32))
    for array in (np.zeros(4), np.zeros(4, np.int32)[::2]):
        with pytest.raises(ctypes.ArgumentError, match="contiguous int32"):
            native(2, array)


def test_a_missing_library_says_how_to_build_it(monkeypatch, tmp_path):
    unloaded = {"_library": None, "_loaded_by": None, "_PATH": tmp_path / "libdbcm.so"}
    for name, value in unloaded.items():
        monkeypatch.setattr(library, name, value)
    with pytest.raises(ImportError, match="pip install"):
        library.load()


def test_a_long_call_shows_a_bar_in_a_terminal():
    screen = read_terminal("""
        interrupt(dbcm.path_lengths, dbcm.generate([3] * 500_000, progress=False), "all", after=1)
    """)
    assert r"\rpath lengths [" in screen
    assert r"   \rend" in screen


def test_no_bar_for_a_short_call_or_when_unwanted():
    screen = read_terminal("""
        net = dbcm.generate([3] * 500_000, progress=False)
        dbcm.path_lengths(dbcm.generate([3] * 100))
        interrupt(dbcm.path_lengths, net, "all", progress=False, after=0.7)
    """)
    assert screen.startswith("b'end")


def test_only_progress_true_draws_into_a_pipe(capsys):
    for progress, expected in (("auto", False), (True, True)):
        with calls.ProgressBar("search", progress) as bar:
            time.sleep(0.55 if progress == "auto" else 0)
            bar.update(0.5, 2.25)
        assert ("50% 0 s, best ASPL 2.25000" in capsys.readouterr().err) == expected


def test_a_long_call_shows_a_bar_in_jupyter():
    manager, client = pytest.importorskip("jupyter_client.manager").start_new_kernel()
    kinds = []

    def watch(message):
        markup = message["content"].get("data", {}).get("text/html")
        if markup is not None:
            kinds.append((message["msg_type"], "<progress" in markup))
            if len(kinds) == 2:
                manager.interrupt_kernel()

    try:
        code = "import dbcm; dbcm.path_lengths(dbcm.generate([3] * 10**6, progress=False), 'all')"
        reply = client.execute_interactive(code, output_hook=watch, timeout=60)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    assert reply["content"]["ename"] == "KeyboardInterrupt"
    assert kinds[:2] == [("display_data", True), ("update_display_data", True)]
    assert kinds[-1] == ("update_display_data", False)
