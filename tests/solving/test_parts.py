"""Long work: executors, progress bars, interrupts, and what importing costs."""

import multiprocessing
import pickle
import signal
import subprocess
import sys
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import sqrt

import lptools as lp
from lptools.executors import executor_of
from lptools.proofs.certificate import BASIC
from lptools.simplex.engine import Engine
from tests.support import assert_path_is_right, models

JOBS = {
    "affine": (lp.examples.panwalkar_3_3, (None, None)),
    "matrix": (lp.examples.haverly_1, (0, 4)),
    "irrational": (lp.parse("max x; θx - 2y = 0; x - θy = 0; x <= 1; y free"), (-sqrt(2), None)),
    "integer": (lp.examples.panwalkar_4_2, (-2, 8)),
}


@pytest.fixture(scope="module", params=["processes", "dask"])
def executor(request):
    if request.param == "processes":
        with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
            yield pool
        return
    distributed = pytest.importorskip("distributed")
    loopback = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": "127.0.0.1:0"}
    options = {
        "n_workers": 1,
        "threads_per_worker": 2,
        "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},
    }
    with distributed.LocalCluster(**loopback, **options) as cluster, distributed.Client(cluster) as client:
        yield client


@pytest.mark.parametrize("job", JOBS)
def test_parts_join_into_the_same_objective(executor, job):
    model, over = JOBS[job]
    path = lp.parametric(model, over, executor=executor)
    assert path.objective == lp.parametric(model, over).objective
    assert_path_is_right(path)


def test_a_limit_met_in_a_worker_keeps_what_was_proven(executor):
    with pytest.raises(lp.LimitError, match="over=") as caught:
        lp.parametric(lp.examples.panwalkar_4_2, max_pieces=10, executor=executor, parts=3)
    assert caught.value.partial.verify()
    assert caught.value.partial.at(0).objective == 55


class Faulty(Executor):
    """Passes each job on, except that the third divides by zero in its worker."""

    def __init__(self, inner):
        self.inner, self.count = executor_of(inner), 0

    def submit(self, *job):
        self.count += 1
        return self.inner.submit(*((divmod, 1, 0) if self.count == 3 else job))


def test_a_workers_error_surfaces(executor):
    with pytest.raises(ZeroDivisionError):
        lp.parametric(lp.examples.ahmad, executor=Faulty(executor))


def test_an_error_cancels_the_parts_that_have_not_begun():
    futures = []

    class Stalled(Executor):
        def submit(self, *job):
            futures.append(Future())
            if len(futures) == 1:
                futures[0].set_exception(MemoryError())
            return futures[-1]

    with pytest.raises(MemoryError):
        lp.parametric(lp.examples.ahmad, executor=Stalled(), parts=4)
    assert [future.cancelled() for future in futures] == [False, True, True, True]


@settings(max_examples=settings().max_examples // 4)
@given(models(theta=["rhs", "bounds", "cost", "matrix"], integers=0.2, rows=3, columns=3), st.integers(1, 8))
def test_any_division_gives_the_same_objective(model, parts):
    with ThreadPoolExecutor(1) as threads:
        path = lp.parametric(model, (-2, 2), 1000, executor=threads, parts=parts)
    whole = lp.parametric(model, (-2, 2), 1000)
    assert path.verify()
    for point in {
        *whole.breakpoints,
        *path.breakpoints,
        *(p.span.sample() for p in (*whole.pieces, *path.pieces)),
    }:
        assert (path.at(point).status, path.at(point).objective) == (
            whole.at(point).status,
            whole.at(point).objective,
        )


LONG_WORK = {
    "pivots": lambda show: lp.solve(lp.examples.yu_34, progress=show),
    "nodes": lambda show: lp.solve(lp.examples.panwalkar_4_1.at(0), progress=show),
    "walking": lambda show: lp.parametric(lp.examples.ahmad, progress=show),
    "branching": lambda show: lp.parametric(lp.examples.panwalkar_4_2, (0, 3), progress=show),
    "verifying": lambda show: lp.parametric(lp.examples.ahmad).verify(progress=show),
    "parts": lambda show: lp.parametric(lp.examples.ahmad, progress=show, executor=ThreadPoolExecutor(1)),
}


@pytest.mark.parametrize("word", LONG_WORK)
def test_progress_goes_to_stderr_when_asked(word, capsys):
    LONG_WORK[word](False)
    assert capsys.readouterr() == ("", "")
    LONG_WORK[word](True)
    out, err = capsys.readouterr()
    assert not out and word in err


@pytest.mark.parametrize("watched", [False, True])
def test_a_bar_appears_unasked_only_for_someone_watching(watched, monkeypatch, capsys):
    monkeypatch.setattr("lptools.progress.PATIENCE", 0)
    monkeypatch.delitem(sys.modules, "ipykernel", raising=False)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: watched)
    lp.parametric(lp.examples.ahmad)
    assert ("walking" in capsys.readouterr().err) == watched


def test_an_interrupt_in_the_middle_of_a_pivot_leaves_a_path_usable(monkeypatch):
    def interrupted(engine, entering, *arguments, **options):
        engine.states[entering] = BASIC
        raise KeyboardInterrupt

    # A copy has no formulas at hand, so reading its pieces takes pivots.
    path = pickle.loads(pickle.dumps(lp.parametric(lp.examples.ahmad)))
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Engine, "pivot", interrupted)
        path.verify()
    assert_path_is_right(path)


ENDLESS = """
import signal, lptools as lp
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    lp.parametric(lp.examples.panwalkar_4_2, max_pieces=10**9, max_nodes=10**9, progress=True)
except KeyboardInterrupt:
    print(lp.parametric(lp.examples.ahmad).verify())
"""


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_ctrl_c_stops_endless_work_cleanly():
    with subprocess.Popen(
        [sys.executable, "-c", ENDLESS], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as child:
        try:
            child.stderr.read(200)  # the bar shows that the search is under way
            child.send_signal(signal.SIGINT)
            out, err = child.communicate(timeout=60)
        finally:
            child.kill()
    assert (child.returncode, out.strip()) == (0, b"True")
    assert b"Traceback" not in err


def test_importing_loads_no_heavy_library():
    code = "import sys; from lptools import parse, solve; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout.split()
    assert "lptools.simplex.solve" in loaded
    assert not {"numpy", "highspy", "lark", "matplotlib", "ipywidgets", "pandas", "tqdm"} & set(loaded)
