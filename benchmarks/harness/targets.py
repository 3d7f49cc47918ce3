"""Each target, and the figures that it is judged by."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from harness.load import FORMATS
from harness.lookups import KINDS
from harness.openrefine import COLUMNS
from harness.processes import Figures
from harness.rebuilding import SHARES
from harness.searching import PAGES

BUILDS = {"lean": "build without snapshot and dumps", "whole": "whole build"}
Verdict = tuple[str, str, str, bool]  # ours, the baseline's, their ratio, and whether it is met


class Target(NamedTuple):
    job: str
    steps: tuple[str, ...]
    judge: Callable[..., Verdict]  # from the figures of those steps
    wording: str


def targets(sizes: list[int]) -> Iterator[Target]:
    small, large = sizes[0], sizes[-1]
    for step, baseline, times in (("lean", "(a)", 20), ("lean", "(c)", 4), ("whole", "(a)", 8)):
        for name in ("real", *sizes):
            steps = f"{step} {name}", f"{baseline} {'real' if name == 'real' else 'generated'}"
            job = f"{BUILDS[step]}, {label(name)}"
            yield Target(job, steps, _faster(baseline, times), f"≥ {times}× {baseline}")
    for kind, name in (("MARC", "real"), *((kind, small) for kind in SHARES)):
        job, most = f"building {kind} again, {label(name)}", SHARES[kind]
        yield Target(job, (f"again {kind} {name}",), _again(most), f"≤ {most:.0%}")
    growth = f"{large:,} against {small:,}"
    for step, job in BUILDS.items() if small < large else ():
        steps = f"{step} {large}", f"{step} {small}"
        yield Target(f"time per record, {job}, {growth}", steps, _growth, "≤ 1.3×")
    for step, job, most in (
        ("lean", BUILDS["lean"], 1000),
        ("refresh", "snapshot and dumps", 2500),
    ):
        job = f"largest process, {job}, {large:,}"
        yield Target(job, (f"{step} {large}",), _memory(most), f"< {most:,} MB")
    steps = f"change {large}", f"whole {large}"
    yield Target(f"1,000 changes served and queryable, {large:,}", steps, _change, "< 2%")
    for name in FORMATS:
        steps = f"{name} {large}", f"(b) {name}"
        yield Target(f"one record as {name}, {large:,}", steps, _requests, "≥ 6× (b)")
    yield Target(f"64 connections, {large:,}", (f"crowd {large}",), _crowd, "no error")
    for kind in (*KINDS, *PAGES) if small < large else ():
        yield Target(
            f"{kind}, {growth}", (f"{kind} {large}", f"{kind} {small}"), _waits, "p99 ≤ 3×"
        )
    for column in COLUMNS:
        yield Target(f"{column}, {large:,}", (f"{column} {large}",), _batches, "≥ 6× the earlier")
    yield Target("the rule core", ("rules", "(a) generated"), _faster("(a)", 30), "≥ 30× (a)")
    yield Target("`heading` from a cold start", ("start", "imports"), _start, "≤ 1×")


def label(name: str | int) -> str:
    return f"{int(name):,}" if str(name).isdigit() else f"{name} files"


def _faster(baseline: str, times: int) -> Callable[..., Verdict]:
    def judge(ours: Figures, theirs: Figures) -> Verdict:
        ratio, by_cpu = (
            ours["records"] / ours[key] / (theirs["records"] / theirs[key])
            for key in ("seconds", "cpu_seconds")
        )
        told = f"{ratio:.1f}× ({by_cpu:.1f}× by CPU)"
        return _rate(ours), f"{baseline} {_rate(theirs)}", told, ratio >= times

    return judge


def _rate(run: Figures) -> str:
    return f"{run['records'] / run['seconds']:,.0f}/s" + " (build + refresh)" * ("sum" in run)


def _again(most: float) -> Callable[..., Verdict]:
    def judge(run: Figures) -> Verdict:
        share, first = run["seconds_share"], f"first build {run['first_seconds']:,.1f} s"
        told = f"{share:.0%} ({run['cpu_seconds_share']:.0%} by CPU)"
        return f"{run['seconds']:,.1f} s", first, told, share <= most

    return judge


def _growth(large: Figures, small: Figures) -> Verdict:
    ours, before = (1e6 * run["seconds"] / run["records"] for run in (large, small))
    return f"{ours:,.0f} µs", f"{before:,.0f} µs", f"{ours / before:.2f}×", ours <= 1.3 * before


def _memory(most: int) -> Callable[..., Verdict]:
    return lambda run: (f"{run['peak_mb']:,.0f} MB", "", "", run["peak_mb"] < most)


def _change(change: Figures, whole: Figures) -> Verdict:
    share = change["seconds"] / whole["seconds"]
    told = f"whole build {whole['seconds']:,.1f} s"
    return f"{change['seconds']:.1f} s", told, f"{share:.2%}", share < 0.02


def _requests(ours: Figures, theirs: Figures) -> Verdict:
    rate, other = ((run["requests"] - run["errors"]) / run["seconds"] for run in (ours, theirs))
    by_cpu = ours["requests"] / ours["cpu_seconds"] / (theirs["requests"] / theirs["cpu_seconds"])
    told = f"(b) {other:,.0f}/s at {theirs['records']:,}"
    return f"{rate:,.0f}/s", told, f"{rate / other:.1f}× ({by_cpu:.1f}× by CPU)", rate >= 6 * other


def _crowd(run: Figures) -> Verdict:
    told = f"{run['errors']:,} errors in {run['requests']:,} requests, {run['seconds']:.0f} s"
    return told, "", "", not run["errors"]


def _waits(large: Figures, small: Figures) -> Verdict:
    ours, before = (
        f"p50 {run['p50_ms']:.1f}, p99 {run['p99_ms']:.1f} ms of {run['queries']:,}"
        for run in (large, small)
    )
    ratio = large["p99_ms"] / small["p99_ms"]
    return ours, before, f"{ratio:.2f}×", ratio <= 3


def _batches(run: Figures) -> Verdict:
    ours, earlier = (
        f"{run[f'{side}rate']:,.0f}/s, {run[f'{side}matched']:.0%} matched"
        for side in ("", "earlier_")
    )
    told = f"{run['rate_ratio']:.1f}× ({run['cpu_rate_ratio']:.1f}× by CPU)"
    return ours, earlier, told, run["rate_ratio"] >= 6


def _start(ours: Figures, imports: Figures) -> Verdict:
    ratio = ours["seconds"] / imports["seconds"]
    told = f"`import rdflib, flask` {1000 * imports['seconds']:.0f} ms"
    return f"{1000 * ours['seconds']:.0f} ms", told, f"{ratio:.2f}×", ratio <= 1
