"""Chooses the dependencies, since no marker can tell a Linux with musl from one with glibc."""

import sysconfig
from typing import Any

from hatchling.metadata.plugin.interface import MetadataHookInterface


class Dependencies(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        musl = "musl" in (sysconfig.get_config_var("HOST_GNU_TYPE") or "")
        more = [] if musl else self.config["unless-musl"]
        metadata["dependencies"] = [*self.config["dependencies"], *more]
