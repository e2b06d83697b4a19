"""Photograph the θ slider for the README. It needs Chromium on PATH, or in $CHROMIUM.

Usage: python docs/book/slider_picture.py PICTURE.png
"""

import os
import shutil
import sys
from io import BytesIO
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

import lptools as lp
from lptools.plots.figures import small_png

if __name__ == "__main__":
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which(os.environ.get("CHROMIUM", "chromium"))
        )
        page = browser.new_page(viewport={"width": 916, "height": 400})
        page.set_content(lp.parametric(lp.examples.ahmad).to_html(at="17/7"))
        picture = Image.open(BytesIO(page.screenshot(full_page=True)))
    Path(sys.argv[1]).write_bytes(small_png(picture.convert("RGB")))
