"""Failures, limits, pacing and the cache, over HTTP against the stand-in."""

import time
from contextlib import ExitStack
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime

import pytest

from lod_authority.linking.sources.fetching import Fetcher, Paused, TryAgain
from lod_authority.linking.sources.viaf import Viaf
from lod_authority.model.errors import InputError
from lod_authority.transport import redirect_target
from tests.linking.stand_in import Reply, StandIn


@pytest.fixture
def service():
    with StandIn() as service:
        service.add_cluster("1", ["Test, Ana"])
        service.add_cluster("2", ["Test, Bo"])
        yield service


@pytest.fixture
def run(service, tmp_path):
    """A new client with the same cache, as in a new run."""
    with ExitStack() as stack:
        yield lambda url=service.url, interval=0, **options: Viaf(
            stack.enter_context(Fetcher(tmp_path / "cache", interval, **options)), url
        )


@pytest.fixture
def sleeps(monkeypatch):
    asked = []
    monkeypatch.setattr(time, "sleep", asked.append)
    return asked


def test_requests_say_who_asks_for_what_and_avoid_a_proxy(service, tmp_path, monkeypatch):
    with StandIn() as proxy, Fetcher(tmp_path, 0) as fetcher:
        monkeypatch.setenv("http_proxy", proxy.url)
        monkeypatch.setenv("no_proxy", "")
        Viaf(fetcher, service.url).fetch("1")
    (request,) = service.requests
    assert (fetcher.requests, proxy.requests) == (1, [])
    assert request.headers["Accept"] == "application/json"
    assert request.headers["User-Agent"].startswith("lod-authority")


@pytest.mark.parametrize(
    ("how", "cause"),
    [
        ("500", "status 500"),
        ("503", "status 503"),
        ("cut", "cut off"),
        ("drop", "refused or lost"),
        ("garbage", "neither XML nor whole JSON"),
        ("empty", "no VIAF cluster"),
        (Reply(200, b"plain", {"Content-Encoding": "gzip"}), "decompressed"),
        (Reply(301), "status 301"),
    ],
)
def test_a_failure_is_explained_and_not_remembered(service, run, how, cause):
    service.fail_next(how)
    with pytest.raises(TryAgain, match=cause):
        run().fetch("1")
    assert run().fetch("1").id == "1"


@pytest.mark.parametrize("how", ["hang", "trickle", "trickle-headers"])
def test_a_slow_answer_is_given_up(service, run, how):
    service.fail_next(how)
    with pytest.raises(TryAgain, match=r"no whole answer within 0\.2 seconds"):
        run(timeout=0.2).fetch("1")
    assert run().fetch("1").id == "1"


def test_a_refused_connection(run):
    with StandIn() as gone:
        pass
    with pytest.raises(TryAgain, match="refused"):
        run(gone.url).fetch("1")


def test_the_size_is_that_after_decompression(service, run):
    service.add_cluster("3", ["Test, Cilka"], titles=["a" * 100_000])
    service.fail_next("gzip", times=2)
    with pytest.raises(TryAgain, match="larger than 50,000 bytes"):
        run(largest=50_000).fetch("3")
    assert run().fetch("3").id == "3"


@pytest.mark.parametrize(
    ("how", "headers", "seconds"),
    [
        ("429", {}, 3600),
        ("429", {"Retry-After": "soon"}, 3600),
        ("429", {"Retry-After": "500"}, 500),
        ("429", {"Retry-After": "9" * 400}, 31 * 86400),
        ("429", {"Ratelimit-Reset": "7000"}, 7000),
        ("429", {"X-Ratelimit-Remaining-Day": "0"}, 86400),
        ("503", {"Retry-After": "500"}, 500),
        ("403", {"Ratelimit-Reset": "7000", "Ratelimit-Remaining": "5"}, 900),
        ("page", {}, 900),
        ("page", {"Content-Type": "application/json"}, 900),
    ],
)
def test_a_refusal_pauses_this_run_and_the_next(service, run, how, headers, seconds):
    run().fetch("2")
    service.fail_next(how, headers=headers)
    before = datetime.now(UTC)
    with pytest.raises(Paused) as first:
        run().fetch("1")
    began = first.value.until - timedelta(seconds=seconds)
    assert before <= began <= datetime.now(UTC) + timedelta(seconds=1)
    with pytest.raises(Paused) as second:
        run().search("Test", None)
    assert (second.value.until, str(second.value)) == (first.value.until, str(first.value))
    assert run().fetch("2").id == "2"
    assert len(service.requests) == 2


def test_a_pause_ends_at_the_date_given_and_spares_other_services(service, run, monkeypatch):
    date = datetime.now(UTC).replace(microsecond=0) + timedelta(hours=5)
    service.fail_next("429", headers={"Retry-After": format_datetime(date, usegmt=True)})
    with pytest.raises(Paused) as paused:
        run().fetch("1")
    assert paused.value.until >= date
    with StandIn() as other:
        assert run(other.url).fetch("1") is None
    monkeypatch.setattr(time, "time", lambda: date.timestamp() + 600)
    assert run().fetch("1").id == "1"


def test_a_short_wait_is_waited_out_once(service, run, sleeps):
    service.fail_next("429", headers={"Retry-After": "50"})
    assert run().fetch("1").id == "1"
    service.fail_next("429", times=2, headers={"Retry-After": "50"})
    with pytest.raises(Paused):
        run().fetch("2")
    assert (len(sleeps), len(service.requests)) == (2, 4)


def test_the_last_answer_of_a_quota_is_used(service, run):
    service.quota = 1
    viaf = run()
    assert viaf.fetch("1").id == "1"
    with pytest.raises(Paused, match="quota is spent"):
        viaf.fetch("2")
    assert len(service.requests) == 1


def test_requests_and_redirects_are_paced_but_cached_answers_are_not(service, run, sleeps):
    service.merge("3", "2")
    viaf = run(interval=1000)
    for viaf_id in "13131":
        viaf.fetch(viaf_id)
    assert (len(sleeps), len(service.requests)) == (2, 3)


def test_a_redirect_elsewhere_is_not_followed(service, run):
    with StandIn() as other, pytest.raises(TryAgain, match="redirects elsewhere"):
        service.fail_next(Reply(302, headers={"Location": f"{other.url}/viaf/1"}))
        run().fetch("1")
    assert other.requests == []


def test_a_redirect_may_add_www_or_https_but_never_drops_https():
    assert redirect_target("http://a.test/1", "https://www.a.test/2") == "https://www.a.test/2"
    assert redirect_target("https://www.a.test/1", "http://a.test/2") == "https://a.test/2"
    for location in ("//a.test.b.test/", "https://a.test@b.test/", "ftp://a.test/", "http://["):
        with pytest.raises(TryAgain):
            redirect_target("https://a.test/1", location)


def test_answers_and_404s_are_cached_until_they_are_stale(service, run):
    def sent(**options):
        service.requests.clear()
        viaf = run(**options)
        assert (viaf.fetch("1").id, viaf.fetch("9")) == ("1", None)
        return len(service.requests)

    assert (sent(), sent(), sent(max_age=timedelta(0))) == (2, 0, 2)
    now = datetime.now(UTC)
    assert (sent(fresh_since=now), sent(fresh_since=now)) == (2, 0)


def test_a_damaged_cache_is_named(tmp_path):
    (tmp_path / "answers.sqlite").write_text("not a database, " * 20)
    with pytest.raises(InputError, match=r"answers\.sqlite cannot be used"):
        Fetcher(tmp_path, 0)
