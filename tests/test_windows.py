"""What differs on Windows. scripts/test_on_wine.py runs these on Linux too."""

import os
import shutil
import subprocess
import sys

import pytest
from support import ROOT

from edusat import files

windows = pytest.mark.skipif(sys.platform != "win32", reason="it needs Windows")
SHEET, CLASS = ROOT / "fixtures/course-sheet.toml", ROOT / "fixtures/made-up-class.csv"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    path = tmp_path / "Lógica (año 2) & más"
    path.mkdir()
    monkeypatch.chdir(path)
    return path


def typed(line, **environment):
    """The exit code and all the output of a line that is typed in the Command Prompt."""
    scripts = [os.path.dirname(sys.executable), os.path.join(sys.prefix, "Scripts")]
    path = os.pathsep.join([*scripts, os.environ["PATH"]])
    done = subprocess.run(
        line,
        shell=True,
        env=os.environ | {"PATH": path} | environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        timeout=300,
    )
    return done.returncode, " ".join(done.stdout.decode("cp1252").split())


@pytest.mark.parametrize("page", ["cp850", "cp437", "cp1252"])
@pytest.mark.parametrize(
    "text",
    ["p, ¬p", "¬p", "p v¬q", "¬(p & q)", "¬¬p", "año -> niño", "frío, lógica", "él | ¬él, café"],
)
def test_the_code_pages_of_the_console_and_of_programs_are_told_apart(text, page):
    assert files.decode(text.encode(page)) == text


@pytest.mark.parametrize(
    "text",
    ["1ª parte", "la 2.ª", "Mª Luisa", "¡Hola!", "p\xa0y\xa0q", "£5", "Müller, João", "p · q"],
)
def test_other_text_of_programs_is_not_taken_for_the_console_s(text):
    assert files.decode(text.encode("cp1252")) == text


def test_a_negation_that_the_console_wrote_is_no_letter(cli):
    assert cli("sat", "-", stdin="p, ¬p\r\n".encode("cp850")).code == 1


@pytest.mark.parametrize(
    "arguments",
    [
        ["sat", "p-"],
        ["entails", "(p|q)=", "q"],
        ["sat", "'p"],
        ["fuzz", "--solver", "'python", "s"],
    ],
)
def test_an_argument_that_a_shell_cut_short_gets_advice(cli, arguments):
    outcome = cli(*arguments)
    assert (outcome.code, "double quotes" in outcome.err) == (2, True)


@pytest.mark.parametrize("arguments", [["sat", "p &"], ["sat", "'p &'"], ["sat", "-", "--no"]])
def test_other_errors_get_no_such_advice(cli, arguments):
    outcome = cli(*arguments)
    assert (outcome.code, "double quotes" in outcome.err) == (2, False)


@windows
@pytest.mark.parametrize(
    ("line", "code", "wanted"),
    [
        ('edusat entails "p->q, q->(p&q), p->r" "q->r"', 0, "Yes: the conclusion follows"),
        (r'edusat tautology "~p | !q ^ r <-> (p -> (!q /\ r))"', 0, "Yes"),
        ('edusat entails "año → φ, ¬φ" "¬año" --lang es', 0, "Sí"),
        ('edusat entails "" "p | ~p"', 0, "Yes"),
        ("edusat entails 'p' 'q'", 1, "Countermodel: p=1, q=0"),
        ("edusat sat 'p->q'", 2, "double quotes"),
        ("edusat sat p->q", 2, "double quotes"),
    ],
)
def test_quoting_in_the_command_prompt(folder, line, code, wanted):
    ended_with, shown = typed(line)
    assert (ended_with, wanted in shown) == (code, True), shown


@windows
def test_a_file_that_echo_wrote(folder):
    typed("echo año, ¬año > premisas.txt")
    code, shown = typed("edusat sat @premisas.txt")
    assert (code, "~año" in shown) == (1, True), shown


@windows
def test_a_class_is_marked_in_a_folder_with_spaces_and_accents(folder):
    shutil.copy(SHEET, "hoja número 1.toml")
    shutil.copy(CLASS, "la clase.csv")
    os.mkdir("qué tal")
    line = r'edusat grade "hoja número 1.toml" "la clase.csv" --feedback "qué tal\" -o notas.csv'
    assert typed(line)[0] == 0
    assert len(os.listdir("qué tal")) == len(files.read_text("notas.csv").splitlines()) - 1


@windows
@pytest.mark.parametrize("name", ["marks.csv", "marks.xlsx"])
def test_a_file_that_is_open_in_another_program_is_named_and_kept(cli, folder, name):
    with open(name, "w") as held:
        held.write("earlier marks")
        outcome = cli("grade", SHEET, CLASS, "-o", name)
    assert outcome.code == 2
    assert f"{name}: permission is denied, or another program has it open" in outcome.err
    assert (os.listdir(), files.read_text(name)) == ([name], "earlier marks")


@windows
def test_answers_that_are_open_in_another_program_are_read(cli, folder):
    with open(shutil.copy(CLASS, "class.csv"), "a"):
        assert cli("grade", SHEET, "class.csv").out == cli("grade", SHEET, CLASS).out != ""


@windows
def test_a_solver_in_a_batch_file_is_fuzzed_and_its_fault_replayed(folder):
    (folder / "my solver.bat").write_text("@echo s UNSATISFIABLE\n")
    line = r'edusat fuzz --solver "\".\my solver.bat\" {}" --family tiny -o "un fallo.cnf"'
    code, shown = typed(line)
    assert (code, "Wrong verdict" in shown) == (1, True), shown
    code, shown = typed(shown.partition("To replay it: ")[2])
    assert (code, "Wrong verdict" in shown) == (1, True), shown


@windows
def test_a_solver_gets_a_path_with_spaces_and_accents(folder):
    (folder / "solver.py").write_text(
        "import sys\n"
        "from pysat.formula import CNF\n"
        "from pysat.solvers import Solver\n"
        "sys.exit(10 if Solver(bootstrap_with=CNF(sys.argv[1]).clauses).solve() else 20)\n"
    )
    line = 'edusat fuzz --solver "python solver.py {}" --examples 2 --family horn --timeout 60'
    code, shown = typed(line, TEMP=str(folder), TMP=str(folder))
    assert (code, "No fault found in 2 cases" in shown) == (0, True), shown
