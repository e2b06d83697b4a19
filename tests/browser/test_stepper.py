"""The pivot stepper, as a student uses it."""

from playwright.sync_api import expect

STEPPER = """
import lptools as lp
lp.trace(lp.examples.panwalkar_2_1, "pdsb").explore()
"""


def test_stepping_and_pivoting(run_notebook):
    notebook = run_notebook(STEPPER)
    output = notebook.output()
    expect(output).to_contain_text("Step 1 [1b]")
    expect(output.locator("img")).to_be_visible()
    output.get_by_role("button", name="next").click()
    expect(output).to_contain_text("Step 2 [4d]")
    output.get_by_label("enter").select_option("x3")
    output.get_by_label("leave").select_option("x6")
    output.get_by_role("button", name="pivot", exact=True).click()
    expect(output).to_contain_text("x3 has entered and x6 has left")
    expect(output).to_contain_text("28/3")
    notebook.screenshot("stepper")
