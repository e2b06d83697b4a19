import pickle
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import lptools as lp
from benchmarks.maps import FORMULAS
from lptools.maps import mapping
from lptools.maps.family import Family
from lptools.simplex.engine import Engine
from tests.maps.support import MARKETS, MARKETS_BOX, assert_map_is_right, listed, mean, random_family
from tests.support import needs_data

a, b, north, south, t1, t2 = map(lp.parameter, ["a", "b", "north", "south", "t1", "t2"])
SQUARE = {"a": (-1, 1), "b": (-1, 1)}
PLACES = st.sampled_from([("rhs",), ("cost",), ("bounds",), ("rhs", "bounds", "cost")])


def mapped(text, over=SQUARE, **options):
    return lp.regions(lp.parse(f"parameters {', '.join(over)}; {text}"), over, **options)


def formulas(atlas):
    return {region.objective for region in atlas.regions} - {None}


def outline(atlas):
    return [(r.status, r.objective, r.x and dict(r.x), r.inequalities) for r in atlas.regions]


@pytest.mark.parametrize("count", [2, 3])
@settings(max_examples=settings().max_examples // 4)
@given(seed=st.integers(0, 2**32), places=PLACES)
def test_small_degenerate_maps_agree_with_fresh_solves(count, seed, places):
    atlas = lp.regions(*random_family(seed, count, places))
    solutions = [solution for _, solution in assert_map_is_right(atlas).values()]
    if any(solution.status != "infeasible" for solution in solutions):
        best = atlas.best()[1]
        sense = 1 if atlas.model.maximize else -1
        assert best.status == "unbounded" or all(
            other.status == "infeasible" or sense * best.objective >= sense * other.objective
            for other in solutions
        )


def test_two_markets():
    atlas = lp.regions(MARKETS, MARKETS_BOX)
    assert formulas(atlas) == {
        178 * north + 151 * south,
        187 * north + 151 * south - 3150,
        178 * north + 187 * south - 21600,
    }
    assert atlas.regions[-1].status == "infeasible" and (north + south >= 950) in atlas.regions[-1].inequalities
    assert atlas.at(north=400, south=100).objective == 86750
    assert atlas.at(north=400, south=550).status == "optimal"
    assert_map_is_right(atlas)


def test_coordinates_follow_the_order_of_over():
    atlas = lp.regions(MARKETS, {"south": (0, 100), "north": (0, 300)})
    assert atlas.regions[0].vertices == ((0, 0), (0, 300), (100, 300), (100, 0))
    assert_map_is_right(atlas)


QUICK = [name for name in FORMULAS if name.startswith("transport") or name.endswith("n10")]


@needs_data
@pytest.mark.parametrize("name", QUICK)
def test_listed_models_have_their_number_of_formulas(name):
    atlas = lp.regions(*listed(name))
    assert len(formulas(atlas)) == FORMULAS[name] and atlas.verify()


@needs_data
def test_tied_optima():
    atlas = lp.regions(*listed("tied-optima"))
    assert formulas(atlas) == {-8 - t1 + 2 * t2, -18 + 4 * t1 - 2 * t2, -sympy.S(29) / 3 - t1 - 2 * t2}
    assert_map_is_right(atlas)


@needs_data
def test_glucose_against_oxygen():
    atlas = lp.regions(*listed("ecoli-core"))
    assert len(formulas(atlas)) == 6 and atlas.verify()
    assert atlas.at(t1=10, t2=20).objective == sympy.Rational(1632200, 1960333)
    assert atlas.at(t1=0, t2=0).status == "infeasible"


@pytest.mark.parametrize(
    ("rows", "point", "count", "best"),
    [
        ("r: x = a; s: x = 2b", {"a": "1/2", "b": "1/4"}, 2, {"a": 1, "b": sympy.S.Half}),
        (
            "r: x = a; s: x = 2b; u: x = 1/3",
            {"a": "1/3", "b": "1/6"},
            2,
            {"a": sympy.S(1) / 3, "b": sympy.S(1) / 6},
        ),
        ("r: x + 2 <= a + b", {"a": 1, "b": 1}, 1, {"a": 1, "b": 1}),
    ],
)
def test_feasible_on_only_a_line_or_a_point(rows, point, count, best):
    atlas = mapped(f"max x; {rows}")
    assert [region.status for region in atlas.regions] == ["infeasible"] * count
    assert atlas.at(**point).status == "optimal" and atlas.best()[0] == best
    assert_map_is_right(atlas)


def test_bounded_on_only_a_line():
    atlas = mapped("max (a - b) x; free x")
    assert [region.status for region in atlas.regions] == ["unbounded"] * 2
    assert atlas.at(a="1/3", b="1/3").objective == 0 and atlas.best()[1].status == "unbounded"
    assert_map_is_right(atlas)


def test_infeasible_everywhere_is_one_region_whatever_the_reasons():
    atlas = mapped("max x; r: x <= a - 1/4; s: x <= -a - 1/4")
    assert len(atlas.regions) == 1 and atlas.verify()
    with pytest.raises(lp.ModelError, match="infeasible for all a in"):
        atlas.best()


PYRAMID = "max a x + b y + z; free x, y, z; x + z <= 1; z - x <= 1; y + z <= 1; z - y <= 1; z >= 0"


def test_the_bases_of_a_degenerate_corner_make_one_region():
    atlas = mapped(PYRAMID)
    [apex] = [region for region in atlas.regions if region.x["z"] == 1]
    assert len(apex.cells) == 2 and set(apex.vertices) == {(1, 0), (0, 1), (-1, 0), (0, -1)}
    assert_map_is_right(atlas)


def test_one_facet_may_border_several_regions():
    atlas = mapped("max a x; r: x <= 2 + b; s: x <= 2 - b")
    assert formulas(atlas) == {0, 2 * a + a * b, 2 * a - a * b}
    assert_map_is_right(atlas)


def test_a_region_far_thinner_than_the_first_step_is_found():
    thin = mapped("max 2x + y; r: x + y <= a + b + 2; x <= 2; y <= 1e-50")
    assert thin.verify() and len(thin.regions) == 3


TIED = """max x + y + z + w; x + y + z + w <= 5
    x + y <= 3 - 2a + b; y + z <= 3 - a - b; z + w <= 3 + a - b; 2w <= 3 + b"""


def test_tied_optima_give_no_overlap():
    assert_map_is_right(mapped(TIED))


def test_a_perturbation_that_leaves_a_tie_is_replaced(monkeypatch):
    """With none, the optimum depends on the way that the search came, and some of these maps overlap."""
    weights, seeds = Family._weights, set()

    def none_at_first(family):
        seeds.add(family.seed)
        return [weight * family.seed for weight in weights(family)]

    monkeypatch.setattr(Family, "_weights", none_at_first)
    for last in ("2w <= 3 + b", "w + y <= 3 + a + 2b", "w + x <= 3 - a", "w <= 2 - a + b"):
        assert mapped(TIED.replace("2w <= 3 + b", last)).verify()
    assert seeds == {0, 1}


def test_the_best_point_of_a_quadratic_may_be_inside_a_region():
    atlas = mapped("max a x + b y; r: x = 1 - a; s: y = 1 - 2b + a/2", {"a": (0, 1), "b": (0, 1)})
    z = a * (1 - a) + b * (1 - 2 * b + a / 2)
    peak = sympy.solve([z.diff(a), z.diff(b)])
    assert atlas.best()[0] == {"a": peak[a], "b": peak[b]}


def test_a_limit_keeps_the_proven_regions():
    with pytest.raises(lp.LimitError, match=r"more than 2 regions.*max_regions=") as caught:
        lp.regions(MARKETS, MARKETS_BOX, max_regions=2)
    partial, whole = caught.value.partial, lp.regions(MARKETS, MARKETS_BOX, max_regions=4)
    assert len(partial.regions) == 2 and not partial.complete and partial.verify()
    assert all(region in outline(whole) for region in outline(partial)) and "stopped" in repr(partial)
    missing = next(r for r in whole.regions if r.vertices not in [kept.vertices for kept in partial.regions])
    with pytest.raises(lp.ModelError, match="stopped before"):
        partial.at(**dict(zip(MARKETS_BOX, mean(missing.vertices), strict=True)))
    with pytest.raises(lp.ModelError, match="did not reach"):
        partial.best()


def test_an_interrupt_keeps_the_proven_regions(monkeypatch):
    search = mapping.cells_meeting

    def interrupted(*arguments):
        yield next(search(*arguments))
        raise KeyboardInterrupt

    monkeypatch.setattr(mapping, "cells_meeting", interrupted)
    with pytest.raises(KeyboardInterrupt) as caught:
        lp.regions(MARKETS, MARKETS_BOX)
    assert [region.status for region in caught.value.partial.regions] == ["optimal", "infeasible"]
    assert caught.value.partial.verify()


def test_progress_is_shown_when_asked(capsys):
    lp.regions(MARKETS, MARKETS_BOX, progress=True).verify(progress=True)
    shown = capsys.readouterr().err
    assert "mapping" in shown and "verifying" in shown


def test_threads_give_the_same_map():
    with ThreadPoolExecutor(2) as executor:
        for seed in range(10):
            model, over = random_family(seed, 2 + seed % 2)
            assert outline(lp.regions(model, over, executor=executor)) == outline(lp.regions(model, over))


def test_processes_give_the_same_map():
    with ProcessPoolExecutor(1) as executor:
        shared = mapped(PYRAMID, executor=executor)
    assert outline(shared) == outline(mapped(PYRAMID)) and shared.verify()


def test_dask_gives_the_same_map():
    distributed = pytest.importorskip("distributed")
    local = {"protocol": "tcp", "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with distributed.Client(processes=False, n_workers=1, **local) as client:
        assert outline(mapped(PYRAMID, executor=client)) == outline(mapped(PYRAMID))


def test_a_saved_or_pickled_map_is_the_same_and_nothing_is_solved(tmp_path, monkeypatch):
    with pytest.raises(lp.LimitError) as caught:
        mapped(PYRAMID, max_regions=2)
    maps = [mapped(PYRAMID), caught.value.partial, *(lp.regions(*random_family(seed, 3)) for seed in range(9))]
    monkeypatch.delattr(Engine, "__init__")
    for atlas in maps:
        atlas.save(tmp_path / "map.json.gz")
        for twin in (lp.load(tmp_path / "map.json.gz"), pickle.loads(pickle.dumps(atlas))):
            assert (twin.model, twin.over, twin.complete) == (atlas.model, atlas.over, atlas.complete)
            assert outline(twin) == outline(atlas) and twin.verify()


def test_tables():
    atlas = lp.regions(MARKETS, MARKETS_BOX)
    frame = atlas.to_frame(["a"])
    assert list(frame.columns) == ["region", "where", "status", "z", "a"]
    assert list(frame["z"]) == [region.objective for region in atlas.regions]
    assert frame["where"][3] == "north + south ≥ 950" and "950" in atlas.to_latex()


@pytest.mark.parametrize(
    ("text", "over", "advice"),
    [
        ("max a x + b y", None, r'takes a range for each parameter, as in \{"a": \(0, 100\), "b"'),
        ("max a x + b y", [(0, 1), (0, 1)], "takes a range for each parameter"),
        ("max a x + b y", {"a": (0, 1)}, r"no range for b: add one, or fix it with model.at\(b=value\)"),
        ("max a x + b y", {"a": (0, 1), "c": (0, 1)}, "no parameter named 'c': the model has a, b"),
        ("max a x + b y", SQUARE | {"b": (0, None)}, "range of b: a map needs a finite box"),
        ("max a x + b y", SQUARE | {"b": (-sympy.oo, 0)}, "finite box"),
        ("max a x + b y", SQUARE | {"b": (0, float("nan"))}, "range of b: nan is not a finite"),
        ("max a x + b y", SQUARE | {"b": (2, 1)}, "run upwards, but 2 exceeds 1"),
        ("max a x + b y", SQUARE | {"b": (2, 2)}, r"model.at\(b=2\)"),
        ("max a x + b y", SQUARE | {"b": 3}, "give two ends"),
        ("max a x + b y", SQUARE | {"b": "01"}, "give two ends"),
        ("max x; r: x <= a b", SQUARE, "product a name of its own"),
        ("max x; r: a x <= b", SQUARE, r"not in the matrix: fix all but one.*model.at\(b=value\)"),
        ("max a x; r: x <= b; integer x", SQUARE, r"'x' is integer: fix all but one.*relax"),
    ],
)
def test_errors_say_what_to_do(text, over, advice):
    with pytest.raises(lp.ModelError, match=advice):
        lp.regions(lp.parse(f"parameters a, b; {text}"), over)


def test_other_mistakes():
    atlas = mapped("max a x; x <= b")
    for mistake, advice in [
        (lambda: lp.regions(lp.parse("max θx"), {"θ": (0, 1)}), r"has θ: use lp.parametric"),
        (lambda: mapped("max x", {f"t{k}": (0, 1) for k in range(13)}), "at most 12 parameters"),
        (lambda: mapped("max a x", max_regions=0), "max_regions="),
        (lambda: mapped("max a x", executor=4), "executor="),
        (lambda: atlas.at(a=0), r"every parameter, as in map.at\(a=…, b=…\)"),
        (lambda: atlas.at(0, 0), "every parameter"),
        (lambda: atlas.at(a=0, c=0), "no parameter named 'c'"),
        (lambda: atlas.at(a=0, b=2), "b = 2 lies outside this map"),
    ]:
        with pytest.raises(lp.ModelError, match=advice):
            mistake()
