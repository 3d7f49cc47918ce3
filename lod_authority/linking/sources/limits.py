"""How long a service asks us to stay away, in seconds."""

import re
import time
from collections.abc import Mapping
from datetime import UTC
from email.utils import parsedate_to_datetime

SHORT = 60  # waited out rather than paused for
BLOCK = 15 * 60  # a block has been seen to last over nine minutes, and asking may prolong it
_HOUR = 3600
_DAY = 24 * _HOUR
_LONGEST = 31 * _DAY
_REMAINING = (
    *("ratelimit-remaining", "x-ratelimit-remaining"),
    *("x-ratelimit-remaining-day", "x-ratelimit-remaining-month"),
)


def retry_after(headers: Mapping[str, str]) -> float | None:
    return _seconds(headers.get("retry-after", ""))


def spent_quota(headers: Mapping[str, str]) -> float | None:
    """The time until the quota is renewed, if none of it is left."""
    if any(headers.get(name, "").strip() == "0" for name in _REMAINING):
        return _reset(headers) or _DAY
    return None


def after_refusal(status: int, headers: Mapping[str, str]) -> float:
    asked = [wait for wait in (retry_after(headers), spent_quota(headers)) if wait is not None]
    if status != 429:
        return max([BLOCK, *asked])
    return max([SHORT, *asked]) if asked else max(SHORT, _reset(headers) or _HOUR)


def _reset(headers: Mapping[str, str]) -> float | None:
    return _seconds(headers.get("ratelimit-reset") or headers.get("x-ratelimit-reset", ""))


def _seconds(text: str) -> float | None:
    """From a number of seconds, a Unix time or an HTTP date."""
    if re.fullmatch(r"[0-9]+(\.[0-9]+)?", text.strip()):
        wait = float(text) - (time.time() if float(text) > 1e9 else 0)
    else:
        try:
            date = parsedate_to_datetime(text)
        except (ValueError, OverflowError):
            return None
        wait = date.replace(tzinfo=date.tzinfo or UTC).timestamp() - time.time()
    return min(max(wait, 0), _LONGEST)
