"""Runs code in a new interpreter that can fork, press Ctrl-C and cap its own memory."""

from support import run_python

PRELUDE = """
        import multiprocessing, os, resource, signal, sys, threading, time
        import numpy as np
        import dbcm

        def large_graph():
            return dbcm.generate(dbcm.powerlaw_degrees(1_000_000, 2.5, seed=1), seed=1)

        def interrupt(function, *arguments, **options):
            pressed = []
            def press():
                pressed.append(time.monotonic())
                os.kill(os.getpid(), signal.SIGINT)
            signal.signal(signal.SIGINT, signal.default_int_handler)
            threading.Timer(options.pop("after", 0.3), press).start()
            try:
                function(*arguments, **options)
            except KeyboardInterrupt as error:
                return error, time.monotonic() - pressed[0]
            raise AssertionError("the call ended by itself")

        def in_forked_pool(function, arguments):
            with multiprocessing.get_context("fork").Pool(2) as pool:
                return pool.map_async(function, arguments).get(60)

        def megabytes(field):
            lines = open("/proc/self/status").read().splitlines()
            return next(int(line.split()[1]) >> 10 for line in lines if line.startswith(field))

        def cap(limit, field, room):
            resource.setrlimit(limit, ((megabytes(field) + room) << 20, resource.RLIM_INFINITY))

        def refusal(function, *arguments, **options):
            try:
                function(*arguments, **options)
            except (MemoryError, ValueError) as error:
                return f"{type(error).__name__}: {error}"
            raise AssertionError("the call was not refused")
"""


def run(code):
    return run_python(PRELUDE + code)


def read_terminal(code):
    """Return what code writes to a stderr that is a terminal."""
    return run_python(
        PRELUDE
        + """
        screen, terminal = os.openpty()
        sys.stderr = open(terminal, "w")
        """
        + code
        + """
        print("end", file=sys.stderr, flush=True)
        time.sleep(0.1)
        print(repr(os.read(screen, 1 << 16)))
        """
    )
