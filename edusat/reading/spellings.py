"""Every spelling that docs/notation.md lists, and the kind of token that it is."""

_SPELLINGS = {
    "NOT": r"¬ ￢ ~ ∼ ˜ ～ ⌐ ˥ ! - − – not no neg \enot \neg \lnot \not \sim \thicksim \overline"
    r" \bar",
    "PRIME": r"' ’ ′ ´ \prime",
    "AND": r"∧ ⋀ ˄ & && ^ /\ · ⋅ ∙ • * ∗ × and \land \wedge \bigwedge \and \& \cdot \bullet"
    r" \times \ast ⦁ \eand",
    "NAND": r"↑ ⊼ \uparrow \barwedge",
    "OR": r"∨ ⋁ ˅ | || \/ + or \lor \vee \bigvee \or ⌵ \eor",
    "NOR": r"↓ ⊽ \downarrow \barvee",
    "XOR": r"⊕ ⨁ ⊻ ↮ ∆ △ xor \oplus \bigoplus \veebar "
    r" \nleftrightarrow \triangle \bigtriangleup",
    "XNOR": r"⊙ \odot",
    "IMPLIES": r"→ ⟶ ➔ ➝ ⇒ ⟹ ⊃ -> −> –> —> --> => ==> >> > implies"
    r" \to \rightarrow \longrightarrow \implies \supset \rarr \eif \lif",
    "IF": r"← ⟵ ⇐ ⟸ <- <-- <= <== \leftarrow \longleftarrow \impliedby \gets \larr",
    "IFF": r"↔ ⟷ ⇔ ⟺ ≡ <-> <−> <–> <--> <=> <==> ←→ iff sii"
    r" \leftrightarrow \longleftrightarrow \iff \equiv \harr \lrarr \eiff \liff",
    "EQUALS": r"= ≅ ⟚ \cong",
    "DEFINES": r"≔ ≝ ≜ \coloneqq \triangleq",
    "COLON": r": \colon",
    "DOT": ".",
    "BULLET": r"◦ ▪ ● ‣ \item",
    "TRUE": r"⊤ 1 true verdadero \top \ltrue",
    "FALSE": r"⊥ ⟂ 0 false falso \bot \perp \ered \lfalse",
    "BOX": r"□ ◻ ☐ \box \square",
    "EMPTY": r"∅ \emptyset \varnothing \empty",
    "TURNSTILE": r"⊨ ⊧ ⊢ ├ ╞ |= ∴ / \models \vdash \therefore",
    "RULE": r"\hline",
    "LPAR": r"( （ \lparen",
    "RPAR": r") ） \rparen",
    "LSQB": r"[ \lbrack",
    "RSQB": r"] \rbrack",
    "LBRACE": r"{ \{ \lbrace",
    "RBRACE": r"} \} \rbrace",
    "SEP": r", ， ; \\",
    "CROSS": r"❌ ✗ ✘ ✖ ✕ ❎ ☒ 🚫 ⛔ 👎 \xmark",
    "TICK": r"✓ ✔ √ ☑ ✅ \checkmark \cmark",
    "STRUCK": r"\cancel",
}
KINDS = {spelling: kind for kind, every in _SPELLINGS.items() for spelling in every.split()}

# These are connectives only where a connective can stand. Elsewhere they are variables.
WORD_CONNECTIVES = {
    "v": "OR", "o": "OR", "y": "AND", "nand": "NAND", "nor": "NOR", "xnor": "XNOR",
    "implica": "IMPLIES", "ssi": "IFF", "syss": "IFF", "equiv": "IFF",
}  # fmt: skip
BARS = frozenset({r"\bar", r"\overline", "‾"})
CROSSES = frozenset(_SPELLINGS["CROSS"].split())
WIDE_SPACE = "\u2003"  # what \quad becomes
UNDERLINE = "\u0332"  # after a number that was bold or underlined
# These are no characters. They hold the places of a font's two marks until all markup is off.
FONT, FONT_END = "\ufdd0", "\ufdd1"
# Some courses write ⇔ between formulas and ↔ inside them. Others write ⇔ for both.
DOUBLE_IFF = ("⇔", "⟺", "<=>", "<==>", r"\Leftrightarrow", r"\Longleftrightarrow", r"\iff")
DOUBLE_IMPLIES = ("⇒", "⟹", "=>", "==>", r"\Rightarrow", r"\Longrightarrow", r"\implies")
EQUIVALENCE_SIGNS = frozenset({"≡", r"\equiv"})
