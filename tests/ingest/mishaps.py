"""Runs one build many times, each on its own copy of a store, and ends each run badly.

Arguments: the mishap, the store, the input file, and the folder for the copies. With a fifth, the
mishap comes within the first steps, in which an older store is migrated.
"""

import os
import resource
import shutil
import signal
import sqlite3
import sys
from pathlib import Path

import pyoxigraph

import lod_authority
from lod_authority.cli import commands

SPREAD, LAST = 8, 8


def is_a_step(function):
    """A call that reaches the database, the snapshot or the file system."""
    owner = getattr(function, "__self__", None)
    if owner is sys.modules["posix"]:
        return function.__name__ in ("mkdir", "rename", "replace", "unlink", "rmdir", "fsync")
    return isinstance(owner, sqlite3.Connection | pyoxigraph.Store)


def build(store, file, copy, prepare):
    """In a fork. Leaves the exit status and the messages beside the copy."""
    copy.parent.mkdir(parents=True)
    if store.exists():
        shutil.copytree(store, copy)
    messages, into = os.pipe()
    if pid := os.fork():
        os.close(into)
        with os.fdopen(messages) as stream:
            said = stream.read()
        status = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
        (copy.parent / "said").write_text(f"{status} {said}")
        return said
    os.dup2(into, 2)
    os.dup2(into, 1)
    status = 0
    try:
        prepare()
        commands(["build", file, "--store", str(copy), "--base-uri", "https://names.example.org"])
    except SystemExit as stop:
        status = stop.code
    except BaseException:
        sys.excepthook(*sys.exc_info())
        status = 99
    os._exit(status)


def at_each_step(act):
    steps = iter(range(10**9))
    sys.setprofile(lambda _, event, arg: event == "c_call" and is_a_step(arg) and act(next(steps)))


def main(mishap, store, file, copies, early=None):
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
    store, copies = Path(store), Path(copies)
    lod_authority.build(file, copies, dry_run=True)  # loads once what each fork would
    if mishap == "full":
        for size in (1_000, 40_000, 150_000, 400_000, 800_000, 10**9):
            limit = (resource.RLIMIT_FSIZE, (size, size))
            build(store, file, copies / str(size) / "store", lambda x=limit: resource.setrlimit(*x))
        return
    whole = copies / "whole" / "store"
    steps = build(store, file, whole, lambda: at_each_step(lambda _: os.write(2, b"\0"))).count(
        "\0"
    )
    ending = range(steps - 5 * LAST, steps, 5)  # the snapshot, the commit and the tidying up
    spread = {0, 3, *range(0, steps, steps // SPREAD), *ending}
    for last in (*range(10, 34, 5), steps - 5) if early else spread:

        def strike(step, last=last):
            if step == last:
                signal.raise_signal(getattr(signal, mishap))

        build(store, file, copies / str(last) / "store", lambda: at_each_step(strike))


if __name__ == "__main__":
    main(*sys.argv[1:])
