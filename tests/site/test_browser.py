"""Every page of the built site, opened from file:// in a window as wide as a phone."""

import functools
import html
import re
from pathlib import Path
from urllib.parse import unquote, urlsplit
from urllib.request import url2pathname

import pytest

import ha61
from book.pages import DOCS, all_pages

PAGES = [p.relative_to(DOCS).with_suffix(".html").as_posix() for p in all_pages()]
INSPECT = Path(__file__).with_name("inspect.js").read_text("utf-8")


@pytest.fixture
def tab(browser):
    context = browser.new_context(viewport={"width": 390, "height": 800}, offline=True)
    yield context.new_page()
    context.close()


@functools.cache
def anchors_in(path):
    return set(
        map(html.unescape, re.findall(r' id="([^"]*)"', path.read_text("utf-8")))
    )


def is_broken(link):
    parts = urlsplit(link)
    if parts.scheme != "file":
        return False
    path = Path(url2pathname(parts.path))
    if not path.is_file():
        return True
    return bool(parts.fragment) and unquote(parts.fragment) not in anchors_in(path)


def watch(tab):
    """A list that grows with every console error and outside request."""
    faults = []

    def requested(request):
        if not request.url.startswith(("file:", "data:", "blob:")):
            faults.append(f"outside request: {request.url}")

    def logged(message):
        if message.type == "error":
            faults.append(f"console error: {message.text} {message.location['url']}")

    tab.on("request", requested)
    tab.on("console", logged)
    tab.on("pageerror", lambda error: faults.append(f"console error: {error}"))
    return faults


def faults_of(tab, path):
    faults = watch(tab)
    tab.goto(path.as_uri(), timeout=120_000)
    found = tab.evaluate(INSPECT)
    broken = [f"broken link: {link}" for link in found["links"] if is_broken(link)]
    return faults + found["faults"] + broken


@pytest.mark.parametrize("name", [*PAGES, "search.html"])
def test_page(tab, site, name):
    faults = faults_of(tab, site / name)
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize(("language", "units"), [("en", "book"), ("es", "SI")])
def test_a_saved_sheet(tab, tmp_path, language, units):
    section = ha61.Section(
        ha61.Rectangle(width=18, depth=45),
        ha61.Concrete(characteristic_strength=200),
        bottom=ha61.Bars(count=8, diameter=2, offset=5),
        top=ha61.Bars(count=4, diameter=2, offset=4),
    )
    title = "Beam <b>12</b> & <script>console.error('ran')</script>"
    with ha61.Sheet(title=title, language=language, units=units) as sheet:
        section.check(N=16_000, M=1_600_000)
    sheet.save(tmp_path / "sheet.html")

    faults = faults_of(tab, tmp_path / "sheet.html")
    assert not faults, "\n".join(faults)
    assert tab.inner_text("h1") == title
    assert tab.locator("math").first.is_visible()
    assert tab.locator("svg").first.is_visible()


@pytest.mark.parametrize(
    ("body", "fault"),
    [
        (r"<p>\(\frac{1}\)</p>", "TeX error"),
        (r"<p>\(\nosuchmacro\)</p>", "TeX error"),
        ("<p>$R_k$</p>", "raw TeX"),
        ("<script>console.error('no')</script>", "console error"),
        ("<img src='absent.png'>", "console error"),
        ("<img src='http://localhost:9/a.png'>", "outside request"),
        ("<a href='absent.html'>a</a>", "broken link"),
        ("<a href='#absent'>a</a>", "broken link"),
        ("<details><p style='width: 400px'>a</p></details>", "sideways scroll"),
    ],
)
def test_each_fault_would_be_noticed(tab, site, tmp_path, body, fault):
    mathjax = (site / "_static" / "tex-svg-full.js").as_uri()
    script = f"<script src='{mathjax}'></script>" if fault == "TeX error" else ""
    (tmp_path / "a.html").write_text(f"<!doctype html>{script}{body}")
    assert any(f.startswith(fault) for f in faults_of(tab, tmp_path / "a.html"))


def search(tab, site, query):
    """Search as a reader on a phone does; the links found on the first three pages."""
    faults = watch(tab)
    tab.goto((site / "index.html").as_uri())
    tab.locator("button.search-button:visible").click()
    tab.keyboard.type(query)
    tab.keyboard.press("Enter")
    tab.wait_for_selector("#search-status:not(:empty)")
    links = tab.locator("#results li a").evaluate_all("all => all.map(a => a.href)")
    assert not faults + [link for link in links if is_broken(link)]
    first = tab.locator("#results section:nth-child(-n + 3) li a")
    return first.evaluate_all("all => all.map(a => a.getAttribute('href'))")


@pytest.mark.parametrize(
    ("query", "clause"),
    [
        ("momento tope", "3.18.1"),
        ("cortante", "3.19.2"),
        ("3.19.2", "3.19.2"),
        ("3.2.3", "3.2.2-3.2.4"),
        ("deformacion termica", "3.5.1"),
    ],
)
def test_search_leads_to_the_formula(tab, site, query, clause):
    cards = {record.link for record in ha61.formulas() if clause in record.clause}
    assert cards & set(search(tab, site, query))


def test_search_for_what_is_not_there_says_so(tab, site):
    assert search(tab, site, "3.19.22 (<b>") == []
    assert tab.inner_text("#search-status").startswith("Nothing found")


def test_the_menu_opens_on_a_phone(tab, site):
    tab.goto((site / "index.html").as_uri())
    tab.locator("button.primary-toggle:visible").click()
    tab.locator("#pst-primary-sidebar-modal a[href='reference/errata.html']").click()
    tab.wait_for_url("**/reference/errata.html")


def test_a_chapter_downloads_as_a_notebook(tab, site):
    tab.goto((site / "basis" / "steel.html").as_uri())
    with tab.expect_download() as download:
        tab.click(".notebook-button")
    assert download.value.suggested_filename == "steel.ipynb"
    assert (
        download.value.path().read_bytes() == (site / "basis/steel.ipynb").read_bytes()
    )
