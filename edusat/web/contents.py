"""Which Python files the page holds. tests/web/test_contents.py checks that none is missing."""

import json
import zipfile
from importlib.util import find_spec
from pathlib import Path

from edusat import messages
from edusat.web.tools import PYODIDE, WEB, npm_package

Files = dict[str, bytes]  # by their paths, with "/" between the folders

LIBRARIES = ("jinja2", "markupsafe", "tomli_w")
SYMPY = ("sympy", "mpmath")

# What needs a terminal, processes, PySAT or the build's own tools.
_OWN_LEFT_OUT = (
    "__main__.py", "cli/", "fuzzing/", "phase/", "testing.py", "exercises/marking/",
    "textbook/", "verify/oracle.py", "web/",
)  # fmt: skip
_OWN_KEPT = ("web/__init__.py", "web/warming.py", "web/bridge/")
_DATA = (".jinja", ".css", ".js", ".toml", ".json")

_STANDARD_LEFT_OUT = {
    "__hello__", "__phello__", "_pydatetime", "_pyio", "_pyrepl", "antigravity", "argparse", "bdb",
    "cProfile", "cmd", "compileall", "configparser", "doctest", "email", "filecmp", "fileinput",
    "ftplib", "getopt", "getpass", "http", "imaplib", "mailbox", "mimetypes", "modulefinder",
    "multiprocessing", "netrc", "optparse", "pdb", "pickletools", "plistlib", "poplib", "profile",
    "pstats", "pty", "py_compile", "pyclbr", "pydoc", "sched", "shelve", "smtplib", "socketserver",
    "sqlite3", "symtable", "tabnanny", "tarfile", "this", "trace", "tty", "unittest", "wave",
    "wsgiref", "xml", "xmlrpc", "zipapp", "zoneinfo",
}  # fmt: skip
_ENCODINGS_KEPT = (
    "__init__", "aliases", "ascii", "cp437", "cp850", "cp1252", "latin_1", "mac_roman",
    "raw_unicode_escape", "unicode_escape", "utf_",
)  # fmt: skip


def own_files() -> Files:
    root = WEB.parent
    found = {}
    for path in sorted(root.rglob("*")):
        name = path.relative_to(root).as_posix()
        is_wanted = name.startswith(_OWN_KEPT) or not name.startswith(_OWN_LEFT_OUT)
        if is_wanted and path.suffix in (".py", *_DATA):
            found[f"edusat/{name}"] = path.read_bytes()
    for lang in messages.LANGUAGES:
        if sentences := messages.catalogue(lang):
            found[f"edusat/locale/{lang}.json"] = json.dumps(sentences, ensure_ascii=False).encode()
    return found


def library_files(names: tuple[str, ...]) -> Files:
    """From the installed packages, so the page has the versions that the command line has."""
    found = {}
    for name in names:
        spec = find_spec(name)
        assert spec and spec.origin
        root = Path(spec.origin).parent
        for path in sorted(root.rglob("*.py")):
            if "tests" not in path.relative_to(root).parts:
                found[path.relative_to(root.parent).as_posix()] = path.read_bytes()
    return found


def sympy_files() -> Files:
    """All of it. The compiler keeps only the modules that edusat's use of sympy loads."""
    start = (WEB / "compiling" / "sympy_start.py").read_bytes()
    return library_files(SYMPY) | {"sympy/__init__.py": start}


def standard_files() -> Files:
    with zipfile.ZipFile(npm_package(PYODIDE) / "python_stdlib.zip") as archive:
        names = filter(_is_standard_kept, sorted(archive.namelist()))
        return {name: archive.read(name) for name in names}


def _is_standard_kept(name: str) -> bool:
    package, _, rest = name.removesuffix(".py").partition("/")
    if not name.endswith(".py") or package in _STANDARD_LEFT_OUT:
        return False
    return package != "encodings" or rest.startswith(_ENCODINGS_KEPT)
