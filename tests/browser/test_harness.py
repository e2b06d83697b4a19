"""The other browser tests trust `assert_no_errors`, so it must be able to fail."""

import pytest

BROKEN_BUTTON = """
from lptools.widgets.controls import button
button("Divide", lambda: 1 / 0)
"""


def test_an_error_in_a_callback_is_noticed(run_notebook):
    notebook = run_notebook(BROKEN_BUTTON)
    notebook.output().get_by_role("button", name="Divide").click()
    notebook.page.wait_for_function("strayMessages.length > 0")
    with pytest.raises(AssertionError, match="ZeroDivisionError"):
        notebook.assert_no_errors()
    notebook.page.evaluate("strayMessages.length = 0")
