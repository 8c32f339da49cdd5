"""`edusat web`: what it writes, and what it says when something is missing."""

import json
import tarfile
import webbrowser
from html.parser import HTMLParser
from pathlib import Path
from urllib.request import url2pathname

import pytest
import tomli_w

from edusat.errors import InputError
from edusat.web import tools

ROOT = Path(__file__).parents[2]
SHEET = ROOT / "fixtures" / "course-sheet.toml"


def tags_in(path):
    tags = []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append((tag, attributes))
    parser.feed(path.read_text("utf-8"))
    return tags


def test_a_sheets_text_adds_no_markup(cli, build_tools, tmp_path):
    hostile = '</title></script></template><!--<script><img src="x" onerror="alert(1)">'
    for name, text in (("plain", "words"), ("hostile", hostile)):
        exercise = {"name": text, "text": text, "input": "p"}
        sheet = {"title": text, "instructions": text, "exercise": [exercise]}
        (tmp_path / "sheet.toml").write_text(tomli_w.dumps(sheet), encoding="utf-8")
        assert cli("web", tmp_path / "sheet.toml", "-o", tmp_path / f"{name}.html").code == 0
    assert tags_in(tmp_path / "hostile.html") == tags_in(tmp_path / "plain.html")


def test_a_site_is_rebuilt_in_place_and_other_files_stay(cli, build_tools, tmp_path):
    site = tmp_path / "site"
    assert cli("web", "-o", site).code == 0
    first = {path.name for path in site.iterdir()}
    (site / "edusat-wasm-0123456789abcdef.bin").write_text("from an earlier build")
    (site / "notes.txt").write_text("mine")
    assert cli("web", SHEET, "-o", site, "--no-feedback", "--page-lang", "es").code == 0
    assert {path.name for path in site.iterdir()} == first | {"notes.txt"}
    html = (site / "index.html").read_text("utf-8")
    assert '<html lang="es">' in html and '"feedback":false' in html


def test_without_a_name_the_page_is_opened(cli, build_tools, monkeypatch):
    opened = []
    monkeypatch.setattr(webbrowser, "open", opened.append)
    outcome = cli("web")
    path = Path(url2pathname(opened[0].removeprefix("file://")))
    assert outcome.code == 0 and f"Open this file in a browser: {path}" in outcome.err
    assert path.read_bytes().endswith(b"</html>")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["-o", "page.pdf"], "neither an .html file nor a folder"),
        (["-o", "nowhere/page.html"], "no such file or folder"),
        (["-o", "."], "index.html was not made by edusat"),
        (["index.html", "-o", "index.html"], "is an input"),
        (["missing.toml", "-o", "page.html"], "cannot read missing.toml"),
        (["--no-feedback"], "needs a sheet"),
    ],
)
def test_bad_arguments_change_nothing(cli, tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    Path("index.html").write_text("mine")
    outcome = cli("web", *arguments)
    assert outcome.code == 2 and cause in outcome.err
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"index.html": "mine"}


def test_without_the_extra_it_says_what_to_install(cli, monkeypatch, tmp_path):
    monkeypatch.setattr(tools, "find_spec", lambda name: None)
    outcome = cli("web", "-o", tmp_path / "page.html")
    assert outcome.code == 2 and 'pip install ".[web]"' in outcome.err


@pytest.fixture
def empty_caches(build_tools, monkeypatch, tmp_path):
    monkeypatch.setenv("EDUSAT_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("npm_config_cache", str(tmp_path / "npm"))
    monkeypatch.setenv("npm_config_offline", "true")


def test_offline_on_the_first_run_it_says_so(cli, empty_caches, tmp_path):
    outcome = cli("web", "-o", tmp_path / "site")
    assert outcome.code == 2 and "cannot download pyodide" in outcome.err
    assert "needs the internet" in outcome.err
    assert not (tmp_path / "site").exists() and not list((tmp_path / "cache").iterdir())


def test_a_download_with_another_hash_is_not_used(empty_caches, monkeypatch, tmp_path):
    with tarfile.open(tmp_path / "other.tgz", "w:gz") as archive:
        archive.add(SHEET, "package/pyodide.mjs")
    monkeypatch.setattr(tools, "_download", lambda package, folder: tmp_path / "other.tgz")
    with pytest.raises(InputError, match="is not the file that edusat expects"):
        tools.npm_package(tools.PYODIDE)
    assert not list((tmp_path / "cache").iterdir())


def test_the_types_are_those_of_the_bundled_pyodide_and_no_registry_is_named():
    packages = json.loads((ROOT / "package-lock.json").read_text())["packages"]
    assert packages["node_modules/pyodide"]["integrity"] == tools.PYODIDE.integrity
    assert not [name for name, package in packages.items() if "resolved" in package]
