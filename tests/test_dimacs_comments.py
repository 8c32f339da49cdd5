"""DIMACS comments that carry meaning: the names of variables, and what to count."""

from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import assignments, truth

from edusat.fuzzing.strategies import formulas
from edusat.logic import clausal
from edusat.logic.formula import variables_of
from edusat.reading.dimacs import format_dimacs
from edusat.reading.dimacs_argument import in_question
from edusat.reading.dimacs_comments import comments_for
from edusat.reading.file import File, read_file
from edusat.reading.parser import parse

BODY = "p cnf 2 2\n-1 2 0\n1 0\n"
NAMED = "c 1 rain\nc 2 wet\n" + BODY
NUMBERS = ["x1", "x2"]


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    """The first argument of a question, which is a file. So is any other with a header."""
    path = tmp_path_factory.mktemp("dimacs") / "f.cnf"

    def argument(text, encoding):
        if "p cnf" not in text:
            return parse(text)
        path.write_bytes(text.encode(encoding))
        return read_file(File(path))

    def call(kind, *texts, encoding="utf-8"):
        return in_question([argument(text, encoding) for text in texts], kind == "models")[0]

    return call


def written(formulas, variables):
    problem = clausal.clausal_form(formulas, variables)
    return format_dimacs(len(problem.names), problem.clauses, comments_for(problem))


def assert_warns(found, words):
    assert [words in each.text() for each in found.warnings] == [True] * bool(words)
    assert all(each.text("es") != each.text() for each in found.warnings)


@pytest.mark.parametrize(
    ("comments", "warning"),
    [
        ("c p show 1 0", "“c p show” asks for the models over only some"),
        ("c t pmc\nc p show 0", "“c p show”"),
        ("c t pmc", "“c t pmc”"),
        ("  c\tind 2 0\r\nc ind 2 99 0 ", "“c ind”"),
        ("c p weight -1 0.25 0", "“c p weight” asks for a weighted count"),
        ("c w 1 0.5", "“c w”"),
        ("c weights 0.2 0.8 1 1", "“c weights”"),
        ("c t wmc", "“c t wmc”"),
        ("c t pwmc\nc p show 1 2 0", "“c t pwmc”"),
        ("c t mc", ""),
        ("c t pmc\nc p show 1 0\nc p show 2 0", ""),
        ("c independent of 3\nc show 2 things\nc weights are not used\nc see c ind 1 0", ""),
    ],
)
def test_comments_about_counting_matter_only_to_models(cli, read, comments, warning):
    for text in (f"{comments}\n{BODY}", f"{BODY}{comments}"):
        assert_warns(read("models", text), warning)
        assert_warns(read("sat", text), "")
        outcome = cli("solve", "-", stdin=text)
        assert (outcome.err, "ignores" in outcome.out) == ("", False)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_names_in_files_as_people_save_them(read, encoding, ending):
    text = f"c 2 año \nc by hand\nc 1 x_9\n{BODY}".replace("\n", ending)
    assert read("sat", text, encoding=encoding).formulas == parse("~x9 | año, x9").formulas


@pytest.mark.parametrize(
    "comments",
    [
        "c 2 variables\nc 2 clauses",
        "c 1 p",
        "c 1 p\nc 2 p",
        "c 1 p_1\nc 2 p1",
        "c 1 p\nc 2 q\nc 2 r",
        "c 1 p\nc 2 q\nc 3 r",
        "c 1 0\nc 2 0",
        "c 1 first clause\nc 2 second clause",
    ],
)
def test_other_comments_name_nothing(read, comments):
    found = read("sat", f"{comments}\n{BODY}")
    assert (found.variables, found.warnings) == (NUMBERS, [])


@pytest.mark.parametrize("name", ["Dark Mode", "true", "~q", "q,r", "(", "q (given)"])
def test_one_unusable_name_costs_the_others_nothing(read, name):
    found = read("sat", f"c 1 p\nc 2 {name}\n{BODY}")
    assert found.formulas == parse("~p | x2, p").formulas
    assert [f"'{name}'" in str(warning) for warning in found.warnings] == [True]


@pytest.mark.parametrize(("third", "warnings"), [(1, 0), (2, 1)])
def test_the_header_may_count_the_shown_variables(cli, tmp_path, third, warnings):
    path = tmp_path / "shown.cnf"
    path.write_text(f"c t pmc\np cnf 3 1 {third}\nc p show 1 0\n1 2 3 0\n")
    found = cli("models", f"@{path}", "--count", "--format", "json").json
    assert (found["count"], len(found["warnings"])) == (2, warnings)


def test_an_xor_line_is_refused_by_its_name(cli):
    assert "xor line" in cli("solve", "-", stdin="p cnf 2 1\nx1 -2 0\n").err


@pytest.mark.parametrize(
    ("file", "other", "variables", "warning"),
    [
        (NAMED, "wet | snow | x3", ["rain", "wet"], ""),
        (NAMED, "x2", NUMBERS, "'x2' is read as variable 2"),
        (NAMED, "rain & x2", NUMBERS, "write 'wet'"),
        (NAMED, BODY, NUMBERS, "'x1' is read as variable 1"),
        (NAMED, NAMED, ["rain", "wet"], ""),
        (NAMED, "c 1 wet\np cnf 1 1\n1 0", ["rain", "wet"], "matched by the names"),
        ("c 1 x1\nc 2 x2\n" + BODY, "x2", NUMBERS, ""),
        ("c 1 x2\nc 2 x5\n" + BODY, "x5", ["x2", "x5"], ""),
        ("c 1 x2\nc 2 x5\n" + BODY, "x2", ["x2", "x5"], "for variable 2, write 'x5'"),
        ("c 1 x2\nc 2 x5\n" + BODY, "x1 & x2", NUMBERS, "'x1' is read as variable 1"),
        ("c 1 rain\n" + BODY, "rain", NUMBERS, "'rain' is not a variable of the file"),
        ("c 1 rain\n" + BODY, "x1", NUMBERS, ""),
    ],
)
def test_a_number_never_becomes_another_variable_in_silence(read, file, other, variables, warning):
    found = read("entails", file, other)
    assert found.variables == variables
    assert_warns(found, warning)


def test_names_that_are_also_words_read_back(read):
    given = parse("v, y, o, T, F, V, c, p, cnf, aux1, x_{1,2}, φ, 雨, niño, _x_, x10, x2")
    assert read("sat", written(given.formulas, given.variables)).formulas == given.formulas


@pytest.mark.parametrize("forced", [{}, {"WRITTEN_DEPTH": -1, "PRUNED_WORK": -1}], ids=len)
@settings(max_examples=150)
@given(given=st.lists(formulas(8), max_size=3))
def test_what_cnf_writes_reads_back_as_an_equivalent_set(read, forced, given):
    names = variables_of(given)
    with pytest.MonkeyPatch.context() as patch:
        for name, value in forced.items():
            patch.setattr(clausal, name, value)
        found = read("models", written(given, names))
    assert (sorted(found.variables), found.warnings) == (sorted(names), [])
    for row in assignments(names):
        assert all(truth(x, row) for x in found.formulas) == all(truth(x, row) for x in given)


@pytest.mark.parametrize(
    "text",
    [
        " xor ".join(f"~p{n}" for n in range(3000)),
        "".join(f"(p{n} <-> " for n in range(490)) + "q" + ")" * 490,
    ],
    ids=["long", "deep"],
)
def test_large_formulas_lose_their_auxiliary_variables(read, text):
    given = parse(text)
    file = written(given.formulas, given.variables)
    assert "c auxiliary variables:" in file
    found = read("sat", file)
    assert (found.variables, found.warnings) == (given.variables, [])


def test_an_edited_encoding_keeps_the_meaning_of_its_clauses(read, monkeypatch):
    monkeypatch.setattr(clausal, "WRITTEN_DEPTH", -1)
    monkeypatch.setattr(clausal, "PRUNED_WORK", -1)
    problem = clausal.clausal_form(parse("(p & q) | ~(p xor r)").formulas, "pqr")
    warned = 0
    for seed in range(200):
        random, clauses = Random(seed), list(problem.clauses)
        place = random.randrange(len(clauses))
        other = [random.choice((1, -1)) * random.randint(1, 6) for _ in range(random.randint(0, 2))]
        clauses[place : place + random.randint(0, 1)] = [other] * random.randint(0, 1)
        found = read("models", format_dimacs(6, clauses, comments_for(problem)))
        assert bool(found.warnings) == ("aux1" in found.variables)
        warned += bool(found.warnings)
        expected = [
            {name: row[name] for name in found.variables}
            for row in assignments(problem.names)
            if all(any(row[problem.names[abs(x) - 1]] == (x > 0) for x in c) for c in clauses)
        ]
        rows = assignments(found.variables)
        assert [row for row in rows if all(truth(x, row) for x in found.formulas)] == expected, seed
    assert 50 < warned < 190


def test_the_commands_read_back_what_cnf_writes(cli):
    pairs = " | ".join(f"(a{n} & b{n})" for n in range(12))
    for text, count in [("(rain -> wet) & rain", 1), (pairs, 4**12 - 3**12)]:
        file = cli("cnf", text, "--format", "dimacs").out
        assert ("aux1" in file) == (text == pairs)
        outcome = cli("equiv", "-", text, stdin=file)
        assert (outcome.code, outcome.err) == (0, "")
        assert cli("models", "-", "--count", "--format", "json", stdin=file).json["count"] == count


def test_the_commands_give_the_warnings(cli):
    outcome = cli("entails", "-", "x2", stdin=NAMED)
    assert (outcome.code, "'x2' is read as variable 2" in outcome.err) == (0, True)
    found = cli("models", "-", "--format", "json", stdin="c t wmc\np cnf 2 0\n").json
    assert (found["count"], len(found["warnings"])) == (4, 1)
