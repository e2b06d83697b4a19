"""The part of the workbench that works without a kernel: browsing rows and variables."""

from typing import Any

from lptools.tables.table import Table
from lptools.widgets.view import Menu, View
from lptools.widgets.workbench_desk import Desk

NOTE = "With a kernel, the workbench also has tabs to edit, solve, diagnose and save the model."


def overview(desk: Desk) -> View:
    def show(kind: str) -> View | list[Any]:
        def one(name: str) -> list[Any]:
            limits, *value = desk.describe(kind, name)
            entries = desk.entries(kind, name)
            return [Table(desk.headline(), notes=[NOTE]), [Table(limits), *value, entries]]

        names = desk.search(kind)
        return (
            View(kind, [Menu.of_names("name", names, most=100)], one) if names else [f"There is no {kind}."]
        )

    return View("workbench", [Menu("browse", [("Rows", "row"), ("Variables", "variable")])], show)
