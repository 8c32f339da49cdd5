"""What lies under the page: the worker, the site, the policy and the trimmed libraries.

These tests use a bare page, and a bridge that runs whatever Python it is sent.
"""

import ast
import random
from dataclasses import replace
from html import escape

import pytest

from edusat.web import build, contents
from edusat.web.tools import WEB

BRIDGE = b"""
import json
def call(name, args_json):
    names = {}
    exec(json.loads(args_json), names)
    return json.dumps(names.get("result"))
"""
MAIN = """
import {{ notices, pageData }} from "{runtime}/data.js";
import {{ startPython }} from "{runtime}/python.js";
const shares = [];
const python = startPython((share) => shares.push(share));
Object.assign(window, {{ notices, pageData, python, shares, comment: "<!--<script></script>" }});
"""
HEADLINE = "import edusat; result = edusat.entails('p->q, q->(p&q), p->r', 'q->r').answer"
HOSTILE = "</script></title><!--<script>window.taken = 1</script><img src=x> & \u2028 {{ 7 * 7 }}"
only_chromium = pytest.mark.parametrize("browser", ["chromium"], indirect=True)


@pytest.fixture(scope="module")
def bare(build_tools, tmp_path_factory):
    sources = tmp_path_factory.mktemp("sources")
    (sources / "index.html").write_text("<main><h1>{{ title }}</h1></main>")
    script = MAIN.format(runtime=(WEB / "runtime").as_posix())
    (sources / "main.js").write_text(script, encoding="utf-8")
    own = contents.own_files()
    bridge = "edusat/web/bridge/__init__.py"
    with pytest.MonkeyPatch.context() as patch:
        files = own | {bridge: own.get(bridge, b"") + BRIDGE}
        patch.setattr(contents, "own_files", lambda: files)
        yield build.Page({"text": HOSTILE}, HOSTILE, sources=sources)


@pytest.fixture(scope="module")
def bare_file(bare, tmp_path_factory):
    path = tmp_path_factory.mktemp("bare") / "a page, ñ #1.html"
    path.write_bytes(build.one_file(bare))
    return path


def write_site(page, folder):
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in build.site(page).items():
        (folder / name).write_bytes(content)


def run(frame, code):
    frame.wait_for_function("() => 'python' in window")
    return frame.evaluate("(code) => python.call('run', code)", code)


def test_it_answers_from_disk_and_goes_on_after_a_stop_or_a_fault(tab, bare_file, axe):
    tab.goto(bare_file.as_uri())
    assert run(tab, HEADLINE) == "yes"
    shares = tab.evaluate("shares")
    assert shares == sorted(shares) and len(shares) > 2 and shares[-1] == 1

    stopped = tab.evaluate(
        """async () => {
            const calls = ["while True: pass", "result = 1"].map((code) => python.call("", code));
            await new Promise((resolve) => setTimeout(resolve, 200));
            python.stop();
            return (await Promise.allSettled(calls)).map((call) => call.reason.name);
        }"""
    )
    assert stopped == ["Stopped", "Stopped"]
    assert run(tab, "result = 'ñ¬' * 2") == "ñ¬ñ¬"
    fails = "(code) => python.call('', code).then(() => 'no error', String)"
    assert "ZeroDivisionError" in tab.evaluate(fails, "1 / 0")
    assert "no error" not in tab.evaluate(fails, "import os; os.abort()")
    assert run(tab, "result = 2") == 2

    assert tab.evaluate("[pageData().text, window.taken ?? 0]") == [HOSTILE, 0]
    assert tab.locator("h1").text_content() == HOSTILE
    assert axe(tab) == []
    tab.evaluate("document.querySelector('main').append(document.createElement('button'))")
    assert "button-name" in axe(tab)[0]


def test_a_site_in_a_subfolder_is_kept_offline_and_updated(tab, bare, serve, tmp_path):
    kept_title = """async () => {
        const kept = await caches.match(location.href.split("?")[0]);
        return kept ? (await kept.text()).match(/<title>(.*)</)[1] : "";
    }"""

    def wait_until_kept(title):
        tab.evaluate("async () => { await navigator.serviceWorker.ready; }")
        for _ in range(300):
            if tab.evaluate(kept_title) == title:
                return
            tab.wait_for_timeout(200)
        pytest.fail(f"{title} was never kept")

    server = serve(tmp_path)
    for title in ("first", "second"):
        write_site(replace(bare, title=title), tmp_path / "logic" / "week 1")
        tab.goto(f"{server.url}logic/week%201/?{title}")
        assert tab.title() == title
        assert run(tab, "result = 1") == 1
        wait_until_kept(title)
    server.close()
    tab.goto(f"{server.url}logic/week%201/index.html?from=mail#query=sat")
    assert tab.title() == "second"
    assert run(tab, HEADLINE) == "yes"


def test_it_works_in_a_frame_of_another_site(tab, bare, bare_file, serve, tmp_path):
    write_site(bare, tmp_path / "site")
    site, one_file = serve(tmp_path / "site").url, serve(bare_file.parent).url
    (bare_file.parent / "page.html").write_bytes(bare_file.read_bytes())
    (tmp_path / "index.html").write_text(
        f'<link rel="icon" href="data:,"><iframe src="{escape(site)}"></iframe>'
        f'<iframe sandbox="allow-scripts" src="{escape(one_file)}page.html"></iframe>'
    )
    tab.goto(serve(tmp_path).url)
    assert [run(frame, "result = 1") for frame in tab.main_frame.child_frames] == [1, 1]


def test_a_site_that_lacks_a_file_says_which(tab, bare, serve, tmp_path):
    write_site(bare, tmp_path)
    next(tmp_path.glob("*wasm*")).unlink()
    tab.goto(serve(tmp_path).url)
    tab.wait_for_function("() => 'python' in window")
    for promise in ("python.ready", "python.call('', '')"):
        assert "edusat-wasm-" in tab.evaluate(f"{promise}.then(() => '', String)")


def test_a_file_that_was_cut_off_fails_and_does_not_hang(tab, bare_file, tmp_path):
    (tmp_path / "cut.html").write_bytes(bare_file.read_bytes()[:-100_000])
    tab.goto((tmp_path / "cut.html").as_uri())
    tab.wait_for_function("() => 'python' in window")
    assert tab.evaluate("python.ready.then(() => 'ready', () => 'failed')") == "failed"


def test_the_policy_refuses_requests_and_the_tests_notice(tab, bare_file, serve, watch, tmp_path):
    (tmp_path / "index.html").write_text('<link rel="icon" href="data:,">')
    other = serve(tmp_path).url
    watch.allowed.remove(other)
    tab.goto(bare_file.as_uri())
    assert tab.evaluate("(url) => fetch(url, {mode: 'no-cors'}).then(() => 1, () => 0)", other) == 0
    tab.evaluate("document.body.insertAdjacentHTML('beforeend', '<img src=data:, onerror=x=1>')")
    tab.wait_for_timeout(500)
    assert tab.evaluate("window.x ?? 0") == 0
    assert f"refused: connect-src {other}" in watch.faults
    tab.goto(other)
    assert f"request: {other}" in watch.faults
    watch.faults.clear()


def imported_by_the_page():
    """Every module that a file of ours in the page imports, even inside a function."""
    found = set()
    for name, source in contents.own_files().items():
        if name.endswith(".py"):
            found.add(name.removesuffix(".py").removesuffix("/__init__").replace("/", "."))
            for node in ast.walk(ast.parse(source)):
                if isinstance(node, ast.Import):
                    found.update(alias.name for alias in node.names)
                elif isinstance(node, ast.ImportFrom):
                    found.add(node.module)
    return found


@only_chromium
def test_nothing_that_the_page_uses_was_trimmed_away(tab, bare_file):
    tab.goto(bare_file.as_uri())
    missing = run(
        tab,
        "import importlib\nresult = []\n"
        f"for name in {sorted(imported_by_the_page())}:\n"
        "    try: importlib.import_module(name)\n"
        "    except ImportError: result.append(name)\n"
        "from edusat.web.warming import one_step\n"
        "while one_step(): pass",
    )
    # These are for a terminal, for --verify and for reading .po files.
    assert {name.split(".")[0] for name in missing if name != "edusat.verify.oracle"} <= {
        "rich",
        "polib",
    }

    def formula(depth):
        if depth == 0 or draw.random() < 0.15:
            return draw.choice(["p", "q", "r", "s", "~p", "~q", "true", "false"])
        return f"({formula(depth - 1)} {draw.choice(['&', '|', '->', '<->'])} {formula(depth - 1)})"

    draw = random.Random(1)
    code = (
        "import edusat\n"
        f"formulas = {[formula(3) for _ in range(40)]}\n"
        "result = [edusat.cnf(each).render('latex', lang='es') for each in formulas]\n"
        "result += [edusat.sat(each, trace=True).render('html') for each in formulas[:5]]\n"
        "from edusat.files import decode\n"
        "result += [decode('añ¬'.encode(e)) for e in ('cp1252', 'utf-16', 'utf-32', 'utf-8-sig')]"
    )
    native = {}
    exec(code, native)
    assert run(tab, code) == native["result"]


def test_sizes_and_notices(bare, bare_file):
    assert bare_file.stat().st_size < 15 * 10**6
    assert sum(map(len, build.site(bare).values())) < 12 * 10**6
    html = bare_file.read_text("utf-8")
    for words in (
        "Mozilla Public License Version 2.0",
        "PSF LICENSE AGREEMENT",
        "Emscripten",
        "SymPy Development Team",
        "Fredrik Johansson",
        "Pallets",
        "Taneli Hukkinen",
    ):
        assert words in html
