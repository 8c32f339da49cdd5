"""Fixtures for tests in a real browser.

    def test_something(tab, built):
        tab.goto(built().as_uri() + "#query=sat&input=p")

`tab` is a Playwright page, once in Chromium and once in Firefox; `pytest -k chromium` picks one,
and so does `@pytest.mark.parametrize("browser", ["chromium"], indirect=True)`. A test fails if
its page asks for another address, breaks its security policy, or throws an error.
"""

import os
import shutil
from contextlib import ExitStack
from functools import cache
from pathlib import Path

import pytest
from web_support import Watch, launch, serving

from edusat.errors import InputError
from edusat.exercises.sheet_reading import read_sheet
from edusat.web import build, tools

AXE = tools.Package(
    "axe-core",
    "4.14.1",
    "sha512-FHfa+lmNjQZfJz1q8wKqIDwC6DExcHt/pkjNQb09a3NPjCKg2rhu5qb2S4r76ASyFNNtuFooJpZe37OgudVGtQ==",
)
PHONE = {"width": 390, "height": 800}


def unavailable(reason):
    """CI sets EDUSAT_NEEDS_BROWSERS, so that there these tests cannot be skipped unnoticed."""
    (pytest.fail if os.environ.get("EDUSAT_NEEDS_BROWSERS") else pytest.skip)(reason)


@pytest.fixture(scope="session")
def build_tools():
    try:
        tools.require_extra()
        for package in (tools.PYODIDE, tools.ESBUILD, AXE):
            tools.npm_package(package)
    except InputError as error:
        unavailable(str(error))


@pytest.fixture(scope="session")
def built(build_tools, tmp_path_factory):
    """built(sheet=None, feedback=True, lang=None, site=False): the page's file, or its folder.

    `sheet` is a path. The slow steps are in edusat's own cache, which all workers share.
    """

    @cache
    def make(sheet=None, feedback=True, lang=None, site=False):
        exercises = read_sheet(str(sheet))[0] if sheet else None
        page = build.page_for(exercises, feedback=feedback, lang=lang)
        folder = tmp_path_factory.mktemp("page")
        contents = build.site(page) if site else {"page.html": build.one_file(page)}
        for name, content in contents.items():
            (folder / name).write_bytes(content)
        return folder if site else folder / "page.html"

    return make


@pytest.fixture(scope="package")
def playwright():
    try:
        from playwright.sync_api import sync_playwright
    except ImportError:
        unavailable("playwright is not installed")
    with sync_playwright() as started:
        yield started


@pytest.fixture(scope="package", params=["chromium", "firefox"])
def browser(request):
    program = shutil.which(request.param) or shutil.which(f"{request.param}-esr")
    if not program:
        unavailable(f"{request.param} is not installed")
    with launch(request.getfixturevalue("playwright"), request.param, program) as opened:
        yield opened


@pytest.fixture
def watch():
    watching = Watch()
    yield watching
    assert not watching.faults


@pytest.fixture
def new_tab(browser, watch):
    """new_tab(**options): a page with its own empty storage. The options are new_context's."""
    with ExitStack() as contexts:

        def open_one(**options):
            context = browser.new_context(**{"viewport": PHONE, "locale": "en-GB"} | options)
            contexts.callback(context.close)
            context.set_default_timeout(60_000)
            watch.follow(context)
            return context.new_page()

        yield open_one


@pytest.fixture
def tab(new_tab):
    return new_tab()


@pytest.fixture
def serve(watch):
    """serve(folder): a server on loopback, with `.url` and `.close()`. Pages may ask it."""
    with ExitStack() as servers:

        def start(folder):
            server = servers.enter_context(serving(Path(folder)))
            watch.allowed.append(server.url)
            return server

        yield start


@pytest.fixture(scope="session")
def axe(build_tools):
    """axe(tab): what axe-core finds wrong with the page as it is now. It should be []."""
    source = (tools.npm_package(AXE) / "axe.min.js").read_text("utf-8")

    def violations(tab):
        if not tab.evaluate("'axe' in window"):
            tab.evaluate(f"() => {{ {source}\n }}")
        return tab.evaluate(
            """async () => (await axe.run({preload: false})).violations.flatMap((rule) =>
                rule.nodes.map((node) => `${rule.id}: ${node.html} ${node.failureSummary}`))"""
        )

    return violations
