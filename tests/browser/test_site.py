"""The exported book and the stand-alone pages, with every outside request blocked.

With SITE=folder, a book that is built already is tested.
"""

import os
import subprocess
import sys
from pathlib import Path
from urllib.parse import unquote, urlsplit

import nbformat
import pytest
from playwright.sync_api import expect

import lptools as lp
from tests.browser.test_widgets import table_row
from tests.support import ROOT

CHAPTERS = sorted((ROOT / "notebooks").glob("*.ipynb"))
RAW_TEX = r"""() => {
    const main = document.querySelector("main").cloneNode(true);
    main.querySelectorAll("pre, code, script, style").forEach(one => one.remove());
    return main.textContent.match(/.{0,30}(\\[a-zA-Z([]|\$\S[^$]*\$|[_^]\{).{0,30}/g) ?? [];
}"""
UNDESCRIBED = """() => [...document.querySelectorAll("img:not(.lp-picture img + img)")]
    .filter(image => image.alt.length < 15 || !image.naturalWidth).map(image => image.alt)"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    if built := os.environ.get("SITE"):
        return Path(built).resolve()
    folder = tmp_path_factory.mktemp("site")
    subprocess.run([sys.executable, ROOT / "docs" / "book" / "export.py", folder], check=True)
    return folder


@pytest.fixture
def page(browser):
    """A page that can read only files. It must ask for nothing else, and its scripts must not fail."""
    context, faults = browser.new_context(viewport={"width": 1300, "height": 900}, offline=True), []

    def guard(route):
        if route.request.url.startswith("file:"):
            route.continue_()
        else:
            faults.append(route.request.url)
            route.abort()

    context.route("**/*", guard)
    page = context.new_page()
    page.on("pageerror", lambda error: faults.append(error))
    page.on("requestfailed", lambda request: faults.append(request.url))
    yield page
    context.close()
    assert faults == []


def chapter(page, site, word):
    [file] = site.glob(f"[0-9]*-{word}.html")
    page.goto(file.as_uri())


def test_next_leads_from_the_index_through_every_chapter(page, site):
    page.goto((site / "index.html").as_uri())
    expect(page.locator(".contents > details > ul > li")).to_have_count(len(CHAPTERS))
    for file in CHAPTERS[1:]:
        page.locator("a[rel=next]").click()
        page.wait_for_url(f"**/{file.stem}.html")
    expect(page.locator("a[rel=next]")).to_have_count(0)
    page.locator("a[rel=prev]").click()
    page.wait_for_url(f"**/{CHAPTERS[-2].stem}.html")


@pytest.mark.parametrize("file", CHAPTERS, ids=lambda file: file.stem)
def test_a_chapter_is_whole(page, site, file):
    cells, html = nbformat.read(file, as_version=4).cells, site / f"{file.stem}.html"
    page.goto(html.as_uri())
    assert html.stat().st_size < 5_000_000
    assert page.evaluate(RAW_TEX) == [] and page.evaluate(UNDESCRIBED) == []
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    prose = "".join(cell.source for cell in cells if cell.cell_type == "markdown")
    expect(page.locator(".prose .formula math")).to_have_count(prose.count("$$") // 2)
    expect(page.locator(".prose details:not([open])")).to_have_count(prose.count("<details>"))

    for link in map(urlsplit, page.locator("a").evaluate_all("links => links.map(link => link.href)")):
        if link.scheme == "file":
            target = Path(unquote(link.path))
            assert target.exists()
            assert not link.fragment or f'id="{unquote(link.fragment)}"' in target.read_text(encoding="utf-8")

    views = page.locator(".lp-view")
    expect(views).to_have_count(sum("nbval-ignore-output" in cell.metadata.get("tags", []) for cell in cells))
    for view in views.all():
        shown = set()
        for key in ("Home", "End"):
            view.locator("input, select").first.press(key)
            shown.add(view.locator(".lp-body").inner_html())
        assert len(shown) == 2, view.get_attribute("aria-label")


def test_the_tours_slider(page, site):
    chapter(page, site, "tour")
    view = page.get_by_role("group", name="θ explorer").first
    view.get_by_role("slider").press("Home")
    expect(view).to_contain_text("infeasible at")
    for shown in ("θ = -8: z = 0", "θ = -4: z = 12", "θ = 2: z = 27", "θ = 17/7: z = 193/7"):
        view.get_by_role("button", name="breakpoint ▸").click()
        expect(view).to_contain_text(shown)
    expect(table_row(view, "steel")).to_have_text(["steel", "0", "2/3", "0", "binding"])
    expect(view).to_contain_text("As θ rises past 17/7")
    view.get_by_role("slider").press("ArrowRight")
    expect(view).to_contain_text("θ = 5/2: z = 55/2")


def test_the_simplex_chapters_stepper(page, site):
    chapter(page, site, "simplex-method")
    view = page.get_by_role("group", name="pivot stepper for primal").first
    objective = view.get_by_role("row").nth(1).locator("td").nth(5)  # after the columns of x1 to x5
    view.get_by_role("slider").press("Home")
    for value in ("20", "36", "75/2"):
        view.get_by_role("button", name="next ▸").click()
        expect(objective).to_have_text(value)
    expect(view.get_by_role("button", name="next ▸")).to_be_disabled()

    view.get_by_role("slider").press("Home")
    view.get_by_label("enter").select_option("x1")
    view.get_by_label("leave").select_option("x3")
    expect(view).to_contain_text("x4 = -18 is negative")
    expect(view).to_contain_text("The primal simplex method would not allow it")


def test_a_page_of_its_own_keeps_names_as_text(page, tmp_path):
    model = lp.parse('max θ x1 + 2x2; "</script><i>$a$</i>": x1 + θ x2 <= 1')
    (file := tmp_path / "path.html").write_text(lp.parametric(model).to_html(at=1), encoding="utf-8")
    page.goto(file.as_uri())
    page.get_by_role("button", name="breakpoint ▸").click()
    expect(page.locator("body")).to_contain_text("θ = √2 ≈ 1.41421: z = √2")
    expect(table_row(page.locator(".lp-view"), "</script><i>$a$</i>").last).to_have_text("binding")
