"""The pivot stepper: a trace one tableau at a time, with room for the reader's own pivots."""

from lptools.errors import ModelError
from lptools.plots import figures
from lptools.plots.trace_plots import WalkView
from lptools.textbook.record import Trace
from lptools.textbook.tableau import Tableau
from lptools.widgets import controls
from lptools.widgets.controls import ipywidgets


class Stepper(controls.Panel):
    def __init__(self, trace: Trace) -> None:
        self._trace, self._view = trace, WalkView(trace)
        self._backdrop = figures.Backdrop(self._view.figure)
        self.slider = ipywidgets.IntSlider(max=len(trace.steps), description="steps made")
        self.back = controls.button("◂ back", lambda: self._go(-1), "The previous tableau")
        self.forward = controls.button("next ▸", lambda: self._go(1), "Make the marked move")
        self.entering = controls.menu("or try your own: enter")
        self.leaving = controls.menu("leave")
        self.own = controls.button("pivot", self._pivot, "Exchange the two chosen variables")
        self.undo = controls.button("return to the method", self._show_step, "Undo your own pivots")
        self.words, self.complaint, self.picture = controls.Words(), controls.Words(), controls.Picture()
        self.words.layout = {"flex": "1 1 24em", "min_width": "0"}
        super().__init__(
            f"pivot stepper for {trace.method}",
            [
                controls.row(self.slider, self.back, self.forward),
                controls.row(self.entering, self.leaving, self.own, self.undo),
                self.complaint,
                controls.row(self.words, self.picture, align="flex-start"),
            ],
        )
        self.slider.observe(lambda _: self._show_step(), "value")
        self._show_step()

    def _go(self, way: int) -> None:
        self.slider.value += way

    def _show(self, tableau: Tableau, *items: object) -> None:
        self.tableau, step = tableau, self.slider.value
        self.words.show(*items)
        self.complaint.show()
        for box, names in ((self.entering, tableau.nonbasic), (self.leaving, tableau.basic)):
            box.options = names
            box.index = 0 if names else None
        self.own.disabled = not (tableau.basic and tableau.nonbasic)
        self.undo.disabled = tableau is self._trace.tableaux[step]
        self.back.disabled, self.forward.disabled = step == 0, step == self.slider.max
        self._view.ring(tableau, step)
        self.picture.show(self._backdrop.frame())

    def _show_step(self) -> None:
        step = self.slider.value
        self._show(self._trace.tableaux[step], self._trace.tableaux[step : step + 1])

    def _pivot(self) -> None:
        entering, leaving = self.entering.value, self.leaving.value
        try:
            after = self.tableau.pivot(entering, leaving)
        except ModelError as error:
            self.complaint.complain(error)
        else:
            self._show(after, f"Your pivot: {entering} has entered and {leaving} has left.", after)
