"""What each command does: a library call, and a choice of how to show its result."""

from argparse import Namespace
from collections.abc import Callable, Iterable
from enum import IntEnum
from typing import Any, NamedTuple

import lptools as lp
from lptools.cli import documents
from lptools.errors import shorten
from lptools.exact import printing
from lptools.model.model import require_fixed
from lptools.tables import render
from lptools.tables.table import Table


class Exit(IntEnum):
    DONE = 0
    CHECK_FAILED = 1
    BAD_INPUT = 2
    INFEASIBLE = 3
    UNBOUNDED = 4
    LIMIT = 5
    INTERRUPTED = 130
    PIPE_CLOSED = 141


class Answer(NamedTuple):
    """Only the form that is asked for is worked out."""

    text: Callable[[], str]
    document: Callable[[], dict[str, Any]]
    code: Exit = Exit.DONE


def _direction(option: str, items: list[str]) -> dict[str, Any]:
    direction: dict[str, Any] = {}
    for item in items:
        name, equals, value = item.rpartition("=")
        if not (equals or item.startswith("@")):
            raise lp.ModelError(f"--{option} takes NAME=D or @FILE, not {shorten(item)!r}")
        given = {name: value} if equals else lp.read_solution(item[1:])
        if twice := given.keys() & direction.keys():
            raise lp.ModelError(f"--{option} names {shorten(min(twice))!r} twice")
        direction |= given
    return direction


def load(options: Namespace) -> lp.Model:
    model = lp.read(options.file)
    if options.objective is not None:
        model = model.with_objective(options.objective)
    if options.maximize is not None:
        model = model.with_sense(options.maximize)
    if options.relax:
        model = model.relax()
    model = model.vary(
        matrix={(row, variable): d for row, variable, d in options.matrix},
        parameter=None,
        **{key: _direction(key, getattr(options, key)) for key in ("rhs", "cost", "lower", "upper")},
    )
    return model if options.theta is None else model.at(options.theta)


def _in_full(shown: Iterable[Table]) -> str:
    return "\n\n".join(render.text(table, whole=True) for table in shown)


def _solved(solution: lp.Solution, options: Namespace) -> Answer:
    if options.verify:
        solution.verify()
    return Answer(
        lambda: _in_full([solution._table()]) if options.all else repr(solution),
        lambda: documents.of_solution(solution),
        {"infeasible": Exit.INFEASIBLE, "unbounded": Exit.UNBOUNDED}.get(solution.status, Exit.DONE),
    )


def _solve(model: lp.Model, options: Namespace) -> Answer:
    limit = {"max_nodes": options.max_nodes} if options.max_nodes else {}
    return _solved(lp.solve(model, **limit), options)


def _parametric(model: lp.Model, options: Namespace) -> Answer:
    if not model.is_parametric:
        raise lp.ModelError(
            "the model has no θ; give it a direction, such as --rhs ROW=1 or --cost VARIABLE=1"
        )
    names = [model.variables[model.find_column(name)] for name in options.show] if options.show else None
    path = lp.parametric(model, options.over, options.max_pieces)
    if options.verify:
        path.verify()

    def text() -> str:
        if options.all or names:
            return render.text(path._table(names), whole=options.all)
        return repr(path)

    return Answer(text, lambda: documents.of_path(path, names or model.variables))


def _sensitivity(model: lp.Model, options: Namespace) -> Answer:
    require_fixed(model, "sensitivity", continuous=True)
    solution = lp.solve(model)
    if solution.status != "optimal":
        return _solved(solution, options)
    report = lp.sensitivity(model, start=solution)
    if options.verify:
        report.verify()
    return Answer(
        lambda: _in_full([report._table()]) if options.all else repr(report),
        lambda: documents.of_sensitivity(report),
    )


def _audit(model: lp.Model, options: Namespace) -> Answer:
    report = lp.audit(model)

    def in_full() -> str:
        statistics, _, degeneracy = report._summary()
        return _in_full([statistics, report._table(), degeneracy])

    return Answer(
        in_full if options.all else lambda: repr(report),
        lambda: documents.of_audit(report),
        Exit.CHECK_FAILED if options.strict and report.findings else Exit.DONE,
    )


def _convert(model: lp.Model, options: Namespace) -> Answer:
    model.write(options.output, options.digits, overwrite=options.force)
    sizes = {"variables": len(model.variables), "constraints": len(model.constraints)}
    return Answer(lambda: f"wrote {printing.text(options.output)}", lambda: {"file": options.output, **sizes})


COMMANDS = {
    "solve": _solve,
    "parametric": _parametric,
    "sensitivity": _sensitivity,
    "audit": _audit,
    "convert": _convert,
}
