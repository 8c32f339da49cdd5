"""The words of runs and refutations. Those that name a rule belong to the rule itself."""

from edusat.reading.vocabulary.words import Words

RUN_WORDS = {
    "negation": Words("not neg", "no", "¬ -"),
    "or": Words("or", "o", "v ∨ | +"),
    "and": Words("and", "y e"),
    "then": Words("then and so next", "luego y e despues entonces"),
    "filler": Words(
        "by from in at to on the with of using via set is we literal variable assign",
        "por de del en la a al el con es se hay sobre asigno asignamos asignar",
    ),
    "margin": Words(signs="| ─ - +"),  # what a tree or a list draws on its left
    "to": Words("", "a"),
    "copula": Words("is", "es"),
    "the set": Words("the_set"),
    "clause": Words("clause clauses", "clausula clausulas", "cl c"),
    "level": Words("level dl", "nivel nd", "@"),
    "marked": Words("marked", "marcado", "x v m ' ✓ ✗"),
    "step": Words("step", "paso"),
    "iteration": Words("iteration", "iteracion"),
    "res": Words(signs="res"),
    "verdict": Words("sat unsat consistent inconsistent", "consistente inconsistente"),
    "models": Words("models", "modelos"),
    "model": Words("model models countermodel", "modelo modelos contramodelo"),
    "there are": Words("there_are there_is it_has total total_:", "hay tiene"),
    "since": Words("since as because", "como porque ya_que"),
    "all satisfied": Words(
        "all_clauses_satisfied all_clauses_are_satisfied all_the_clauses_satisfied"
        " all_the_clauses_are_satisfied every_clause_is_satisfied",
        "todas_las_clausulas_satisfechas todas_las_clausulas_estan_satisfechas"
        " todas_las_clausulas_son_satisfechas todas_las_clausulas_quedan_satisfechas"
        " se_satisfacen_todas_las_clausulas",
    ),
    "beside numbers": Words("none conflict", "ninguna conflicto"),
    "title": Words(
        "solution answer exercise problem steps run table tree",
        "solucion respuesta ejercicio problema pasos ejecucion tabla arbol algoritmo",
        "dpll cdcl davis_-_putnam",
    ),
    "in a title": Words(
        "of by with exercise", "de del por con ejercicio", "dpll cdcl davis_-_putnam"
    ),
    "own clauses": Words("clauses clausal_form", "clausulas forma_clausal"),
    "source": Words(
        "from of the premise conclusion negated negation", "de la premisa negacion negada", ": - ─"
    ),
    "qed": Words("qed q_._e_._d", "cqd c_._q_._d", "\\qed"),
    # A remark with one of these does more than explain, unless it only says that nothing is due.
    "matters": Words(
        "never neither nor cannot t wrong incorrect mistake error oops ignore actually instead"
        " maybe satisfiable unsatisfiable valid invalid tautology follows",
        "nunca ni tampoco mal incorrecto incorrecta ignorar quiza quizas"
        " satisfacible insatisfacible factible valida tautologia consecuencia",
        "✗ \\cancel ∨ ∧ = ≠",
    ),
    "no conflict": Words("no_conflict no_conflicts", "no_hay_conflicto sin_conflicto"),
    "nothing due": Words(
        "no_unit_clause no_unit_clauses no_units no_more no_pure",
        "no_hay no_queda no_quedan",
    ),
    # Those of a refutation.
    "from": Words(
        "resolve resolves resolving resolved resolvent resolution from by",
        "resolver resuelvo resuelve resolvemos resolviendo resolvente resolucion de por desde",
        "res rp",
    ),
    "on": Words(
        "on upon over wrt pivot var variable eliminating cancelling",
        "sobre respecto en pivote eliminando",
    ),
    "gives": Words(
        "gives give giving yields yield get obtain derive produces",
        "da dan obtengo obtenemos obtiene queda sale resulta",
        "→ = ⊨ ⊢",
    ),
    "given": Words(
        "premise premises premiss given input hypothesis hyp assumption axiom kb goal conclusion"
        " query thesis",
        "premisa premisas hipotesis hip dada dato entrada objetivo tesis",
    ),
    "negated": Words("negated negation negating", "negada negacion"),
    "empty": Words("nil empty false contradiction", "vacia falso contradiccion"),
    "tautology": Words("tautology", "tautologia"),
    "between": Words(
        "and with of the to a is we it then so thus hence using use in clause clauses line lines"
        " step steps pair literal respect rule qed",
        "y e con del la las el los al es se que entre luego entonces clausula clausulas linea"
        " lineas paso pasos par regla cqd",
        "c cl , ; | & ( ) [ ] { } ─ - / ✓ ▷",
    ),
    "stop": Words(signs=": ."),
    # The words of a heading begin with one of these, or are small.
    "heading": Words(
        "clau resol refut deriv justif prem form proof step line num parent reason rule variable"
        " pivot origin source result input",
        "prueba demostra paso padre razon regla origen entrada",
    ),
    "numbers": Words("no"),
    "in a heading": Words("n on from by of the", "de por la las sobre", "# : . , | & ─ - / ( ) ✓"),
}

# In the singular, since a final s is taken off each word of a title.
RUN_COLUMNS = {
    "number": Words("n no num step iteration", "paso iteracion", "#"),
    "level": Words("level decision_level dl", "nivel nivel_de_decision nd"),
    "literal": Words("literal lit"),
    "decision": Words("decision decision_literal", "literal_de_decision"),
    "assignment": Words(
        "assignment partial_assignment interpretation implied_literal",
        "asignacion interpretacion interpretacion_parcial valoracion literal_implicado",
        "i",
    ),
    "satisfied": Words("satisfied sat", "satisfecha satisf"),
    "contradicted": Words("contradicted falsified conflict", "contradicha conflicto contr contrad"),
    "unit": Words("unit", "unitaria"),
    "learned": Words("learned learnt inferred", "inferida aprendida"),
    "model": Words("model partial_model", "modelo modelo_parcial"),
    "scores": Words("score occurrence", "ocurrencia"),
    "rule": Words("rule reason action", "regla motivo razon accion"),
    "clauses": Words("clause", "clausula"),
    "goal": Words("goal", "objetivo"),
    "waiting": Words("waiting", "pendiente"),
    "variable": Words("variable"),
    "removed": Words("removed", "eliminada"),
    "new": Words("new", "nueva"),
    "left": Words("left", "quedan", "res"),
    "values": Words("value", "valore valor"),
    "notes": Words("note comment", "nota comentario observacione"),
}

# A run has one spelling for each sign: that of its kind, unless it means something else in a run.
SIGNS_OF_KINDS = {
    "NOT": "¬", "PRIME": "'", "AND": "∧", "OR": "∨", "IMPLIES": "→", "IF": "=", "DEFINES": "=",
    "COLON": ":", "SEP": ",", "FALSE": "□", "BOX": "□", "EMPTY": "∅", "TURNSTILE": "⊨",
    "CROSS": "✗", "TICK": "✓", "BULLET": "*", "LPAR": "(", "RPAR": ")", "LSQB": "[", "RSQB": "]",
    "LBRACE": "{", "RBRACE": "}",
}  # fmt: skip
_OWN_SIGNS = (
    "- − –", r"| │ ┃ \mid \vert", "&", "+", "/", ";", r"× \times", "^", "* ∗ •", "( ⟨", ") ⟩",
    r"= ↦ \mapsto", r"→ ⇝ ↓ \leadsto", r"□ ■ ▫ ▢ ⬜ \blacksquare", "∅ Ø ø ⌀", '" “ ”',
    r"▷ ▹ ⊳ ▶ ► > \triangleright \rhd \vartriangleright", r"⊢ ∴ \vdash \therefore",
    "∖ \\ \\setminus", "─ — ━ ═ ┼ ├ └ ┤ ┬ ┴ ┌ ┐ ┘",
)  # fmt: skip
RUN_SIGNS = {each: signs[0] for signs in _OWN_SIGNS for each in signs.split()}
