"""A Dask cluster as the place where batches are worked on."""

import time
from collections.abc import Callable
from functools import cache, partial
from importlib.metadata import version
from typing import Any

from lod_authority.model.errors import InputError

_CONNECTING = 10  # seconds
_WITHOUT_WORKERS = 120  # seconds, which a cluster has to replace the last one


class Cluster:
    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError(
                "--scheduler needs Dask; install lod-authority with its extra “cluster”"
            ) from None
        self._name = f"the Dask cluster at {address}"
        self._dask: Any = distributed
        if not address.strip():  # Dask would start a cluster of its own
            raise InputError("--scheduler takes an address such as tcp://127.0.0.1:8786")
        try:
            self._client = self._dask.Client(address, timeout=_CONNECTING, set_as_default=False)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            raise InputError(f"{self._name} cannot be reached: {error}") from None
        self.size = max(sum(self._client.nthreads().values()), 1)

    def submit(self, function: Callable[[bytes], bytes], task: bytes) -> Callable[[], bytes]:
        try:
            future = self._client.submit(_checked, _release(), function, task, pure=False)
        except Exception as error:
            raise self._failure(error) from None
        return partial(self._result, future)

    def close(self) -> None:
        self._client.close(timeout=_CONNECTING)

    def _result(self, future: Any) -> bytes:
        """Dask gives the batches of a lost worker to another."""
        staffed = time.monotonic()
        try:
            while not self._is_done(future):
                if self._client.nthreads():
                    staffed = time.monotonic()
                elif time.monotonic() - staffed > _WITHOUT_WORKERS:
                    raise InputError(f"it has had no worker for {_WITHOUT_WORKERS} seconds")
            result: bytes = future.result(timeout=_WITHOUT_WORKERS)
        except Exception as error:  # Dask's own have no common base
            raise self._failure(error) from None
        return result

    def _is_done(self, future: Any) -> bool:
        try:
            future.exception(timeout=2)
        except TimeoutError:
            return False
        return True

    def _failure(self, error: Exception) -> InputError:
        cause = " ".join(str(error).split())[:300] or type(error).__name__
        return InputError(f"{self._name} has failed, and nothing was changed: {cause}")


def _checked(release: str, function: Callable[[bytes], bytes], task: bytes) -> bytes:
    """Another release could form other headings."""
    if release != _release():
        raise InputError(f"a worker has lod-authority {_release()}, and this is {release}")
    return function(task)


@cache
def _release() -> str:
    return version("lod-authority")
