import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from book.pages import ROOT, all_pages

_QUIET = ["--disable-background-networking", "--disable-component-update"]


def _lacking(reason):
    """Skip; but CI sets HA61_NO_SKIP, so that it cannot pass by skipping."""
    if os.environ.get("HA61_NO_SKIP"):
        pytest.fail(reason, pytrace=False)
    pytest.skip(reason)


@pytest.fixture(scope="session")
def site():
    folder = ROOT / "_build" / "html"
    written_last = folder / "searchindex.js"
    if not written_last.exists():
        _lacking("the site is not built, so it was not tested: run `make site` first")
    if any(p.stat().st_mtime > written_last.stat().st_mtime for p in all_pages()):
        _lacking("the site is out of date, so it was not tested: run `make site` first")
    return folder


# Not for the session: while Playwright runs, no other test could start an event loop.
@pytest.fixture(scope="module")
def browser():
    names = (
        os.environ.get("CHROMIUM"),
        "chromium",
        "chromium-browser",
        "google-chrome",
    )
    program = next(filter(None, (shutil.which(name) for name in names if name)), None)
    if program is None:
        _lacking(
            "no browser, so no page was opened: install Chromium, or set CHROMIUM to it"
        )
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=_QUIET)
