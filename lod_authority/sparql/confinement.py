"""What a worker gives up before it reads a query, as far as its system allows."""

import ctypes
import os
import signal
import sys
from contextlib import suppress
from pathlib import Path

from lod_authority.sparql.protocol import MEGABYTE

_NEW_NETWORK, _NEW_USER = 0x40000000, 0x10000000


def confine(memory: int, networked: bool = False) -> None:
    if sys.platform == "win32":
        return
    import resource

    os.nice(10)  # records are served first
    for limit, value in ((resource.RLIMIT_CORE, 0), (resource.RLIMIT_AS, memory * MEGABYTE)):
        with suppress(ValueError, OSError):  # a lower limit is in force, or macOS has none
            resource.setrlimit(limit, (value, value))
    if sys.platform == "linux" and not networked:
        # A second line behind the guard: an empty network. Only root may have it without a user.
        unshare = ctypes.CDLL(None).unshare
        if unshare(_NEW_NETWORK) and os.geteuid():
            unshare(_NEW_NETWORK | _NEW_USER)


def die_after(seconds: float) -> None:
    """In case the server is killed before it can kill us; 0 calls it off."""
    if sys.platform != "win32":
        signal.signal(signal.SIGALRM, signal.SIG_DFL)  # a handler would not run within the engine
        signal.setitimer(signal.ITIMER_REAL, seconds)


def is_bloated(memory: int) -> bool:
    """What one large query has taken may not be free for the next."""
    if sys.platform != "linux":
        return False
    with suppress(OSError):
        pages = int(Path("/proc/self/statm").read_text().split()[1])
        return pages * os.sysconf("SC_PAGE_SIZE") > memory * MEGABYTE // 3
    return False
