"""The words of verdicts, assignments, counts and classes."""

from edusat.reading.vocabulary.words import Words

TRUTH_WORDS = {
    "true": Words(
        "true t",
        "v verdadero verdadera verdaderos verdaderas verdad cierto cierta ciertos ciertas",
        r"1 ⊤ \top",
    ),
    "false": Words("false f", "falso falsa falsos falsas", r"0 ⊥ \bot"),
}
VALUES = {word: role == "true" for role, words in TRUTH_WORDS.items() for word in words.spellings()}
