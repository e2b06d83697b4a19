"""What every result promises, on awkward models: it shows, exports, verifies, draws and travels."""

import pickle

import pandas as pd
import pytest
import sympy

import lptools as lp

LONG = "1" + "3" * 5000  # Python will not print an integer of over 4,300 digits
MODELS = {
    "markup": r'max 3 "a_b&c%" + 2 "<q>"; "$\\frac{$": "a_b&c%" + "<q>" <= 4; "=cmd": "a_b&c%" <= 3',
    "long numbers": f"max {LONG}x + y; c: x + {LONG}y <= {LONG}7; d: 3x - y <= 1/{LONG}",
    "no rows": "max x + 2y; x <= 1; y <= 2",
}


def varied(model):
    return model.vary(cost={model.variables[0]: 1})


RESULTS = {
    "solution": lp.solve,
    "path": lambda model: lp.parametric(varied(model)),
    "trace": lambda model: lp.trace(model, "primal", "perturbation"),
    "report": lp.sensitivity,
    "section": lambda model: lp.sensitivity(model).cost,
    "entry": lambda model: lp.sensitivity(model).cost[model.variables[0]],
    "alternatives": lp.alternatives,
    "check": lambda model: lp.check(model, [9, -9]),
    "repair": lambda model: lp.repair(model.change(lower={model.variables[0]: 9})),
    "tableau": lambda model: lp.parametric(varied(model)).tableau(0),
    "audit": lp.audit,
    "comparison": lambda model: lp.compare(model, varied(model)),
}
PROVE_NOTHING = {"tableau", "audit", "comparison"}


@pytest.mark.parametrize("kind", RESULTS)
@pytest.mark.parametrize("case", MODELS)
def test_it_keeps_the_common_promises(case, kind):
    result = RESULTS[kind](lp.parse(MODELS[case]))
    shown, frame = repr(result), result.to_frame()
    assert " object at " not in shown
    assert "<q>" not in result._repr_html_() + frame._repr_html_()
    assert "a_b&c%" not in result.to_latex()
    assert max(map(len, repr(frame).splitlines())) < 1000
    assert kind in PROVE_NOTHING or result.verify() is True
    assert repr(pickle.loads(pickle.dumps(result))) == shown
    if hasattr(result, "plot") and case == "markup":
        assert result.plot()._repr_png_().startswith(b"\x89PNG")


def test_a_frame_holds_exact_values_and_shows_them_as_on_paper():
    frame = lp.parametric(lp.examples.ahmad).to_frame()
    assert isinstance(frame, pd.DataFrame)
    assert frame["z"][3] == sympy.Rational(73, 3) + 4 * lp.theta / 3
    for shown in (repr(frame), repr(frame.set_index("status").tail(5)), frame._repr_html_()):
        assert "(2, 17/7]" in shown and "73/3 + 4θ/3" in shown and "None" not in shown


def test_a_trace_proves_only_what_it_reached():
    with pytest.raises(lp.LimitError) as stopped:
        lp.trace(lp.examples.klee_minty(3), "primal", max_steps=1)
    with pytest.raises(lp.VerificationError, match="unfinished"):
        stopped.value.partial.verify()
    trace = lp.trace(lp.parse("max x; cap: x <= 2"), "primal")
    trace.solution.model = trace.model.change(rhs={"cap": 1})
    with pytest.raises(lp.VerificationError, match="cap"):
        trace.verify()


@pytest.mark.filterwarnings("ignore:.*the product of b and a")
def test_one_name_may_stand_for_a_list_of_names():
    assert lp.parse("max a + b + ba").permuted("ba").variables == ("ba", "a", "b")


HUGE = 10**5000


@pytest.mark.parametrize(
    "mistake",
    [
        lambda model: model.change(rhs={HUGE: 1}),
        lambda model: model.change(cost={"x": HUGE * lp.theta**2}),
        lambda model: model.at(HUGE * lp.theta),
        lambda model: model.add_variable(HUGE),
        lambda model: model.permuted(3),
        lambda model: lp.alternatives(model, -HUGE),
        lambda model: lp.alternatives(model).plot(variables=3),
        lambda model: lp.sensitivity(model).cost.plot(names=3),
        lambda model: lp.trace(model, "primal", max_steps=True),
        lambda model: lp.slide(model),
        lambda model: lp.slide(model.at, breakpoints=3),
    ],
)
def test_a_mistaken_argument_gets_a_short_model_error(mistake):
    with pytest.raises(lp.ModelError, match=r"^.{10,150}$"):
        mistake(lp.parse(MODELS["no rows"]))


def test_a_large_report_works_on_after_pickling():
    report = lp.sensitivity(lp.examples.synthetic_refinery(2))
    first, *others = report.model.constraints[::40]
    assert report.rhs[first].right_range is not None
    copy = pickle.loads(pickle.dumps(report))
    assert [repr(copy.rhs[name]) for name in others] == [repr(report.rhs[name]) for name in others]
