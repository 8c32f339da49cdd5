"""The words of an answer, in English and Spanish, by the part that they play in a sentence.

They are in lower case and without accents. `_` joins the words of a phrase.
"""

from functools import lru_cache

from edusat.words import is_one_letter_off

VALUES = {
    **dict.fromkeys(["1", "⊤", "\\top", "v", "t", "true", "verdadero", "verdadera"], True),
    **dict.fromkeys(["verdaderos", "verdaderas", "verdad"], True),
    **dict.fromkeys(["cierto", "cierta", "ciertos", "ciertas"], True),
    **dict.fromkeys(["0", "⊥", "\\bot", "f", "false", "falso", "falsa", "falsos", "falsas"], False),
}

# The words that can carry a verdict. One that is not understood is never passed over.
_PROPERTIES = {
    "yes": "yes yeah yep si",
    "no": "nope no_lo_es no_lo_son",
    "consistent": """consistent consistente consistentes sat satisfiable satisfacible satisfacibles
        satisfactible satisfactibles factible feasible s_satisfiable""",
    "inconsistent": """inconsistent inconsistente inconsistentes unconsistent unsat insat
        unsatisfiable insatisfiable insatisfacible insatisfacibles insatisfactible insatisfactibles
        infactible infeasible unfeasible s_unsatisfiable ⊨_⊥ ⊢_⊥ ⊨_□ ⊢_□""",
    "contradiction": """contradiction contradiccion contradictory contradictorio contradictoria
        contradictorias""",
    "contingent": "contingent contingente contingency contingencia",
    "valid": "valid valido valida",
    "invalid": "invalid invalido invalida falsifiable falsable refutable",
    "correct": "correct correcto correcta",
    "incorrect": "incorrect incorrecto incorrecta fallacy falacia",
    "tautology": "tautology tautologia tautological tautologica tautologous",
    "follows": r"""entail entails entailed entailment follow follows consequence consecuencia sigue
        deduce deducirse inferir deduced concluir deducir deducible infiere inferred imply implies
        implied implica implican ⊨ ⊧ |= \models \vdash ⊢""",
    "nonsequitur": r"⊭ ⊬ \nvdash cannot_conclude cant_conclude",
    "equivalent": r"equivalent equivalente equivalentes equiv equivalen equivale ≡ \equiv",
    "inequivalent": "inequivalent nonequivalent inequivalentes ≢",
    "hedge": """maybe perhaps possibly probably might unsure sure know idk guess doubt whether
        unless except almost sometimes partly wrong actually wait kidding quiza quizas tal_vez
        a_lo_mejor puede_que probablemente seguro idea dudo salvo excepto casi a_veces depende
        depends no_se_si no_lo_se is_it does_it are_they mentira""",
}
_NOUNS = {
    "subject": """set formula formulas clauses clause_set conjunto clausulas expression expresion
        sentence sentences statement statements proposition proposicion problem problema cnf fnc
        system sistema kb every_clause each_clause cada_clausula""",
    "premises": "premise premises premisa premisas hypotheses hipotesis assumptions",
    "conclusion": "conclusion",
    "argument": "argument argumento reasoning razonamiento inference inferencia deduccion",
    "negation": "negation negated negacion negada",
    "side": """first second other left right primera segunda otra izquierda derecha lhs rhs
        one_of_them""",
    "model": """model models modelo modelos solution solutions solucion soluciones
        satisfying_assignment satisfying_assignments satisfying_valuation any_model any_models""",
    "nonmodel": "not_a_model isnt_a_model no_es_modelo no_es_un_modelo",
    "countermodel": """countermodel countermodels counterexample counterexamples counter_model
        counter_example contramodelo contramodelos contraejemplo contraejemplos contra_ejemplo
        contra_modelo counter_-_example counter_-_model contra_-_ejemplo falsifying_assignment""",
    "assignment": """assignment assignments interpretation interpretations valuation valuations row
        rows case cases way combination witness testigo asignacion asignaciones interpretacion
        interpretaciones valoracion valoraciones valuacion fila filas caso casos forma manera
        combinacion combinaciones""",
    "term": r"""clause clausula conflict conflicts conflicto conflictos empty vacia □ \square branch
        branches rama ramas unit unitaria propagation propagacion propagating propagar backtrack
        resolvent resolvente tableau tree arbol column columna a_una_contradiccion
        contradiccion_entre contradiction_between to_a_contradiction reach_a_contradiction
        get_a_contradiction contradict contradicts contradicen contradice""",
}
_SMALL_WORDS = {
    "not": r"""not no non isnt arent doesnt dont there_is_not there_isnt not_true_that
        isnt_true_that not_the_case_that false_that false_,_that falso_,_que no_es_cierto_que
        no_es_verdad_que falso_que fails_to need_not \not""",
    "cannot": "cannot cant can_never impossible imposible",
    "none": "none zero ningun ninguna ninguno cero sin carece without",
    "never": "never nunca",
    "neither": "neither nor ni",
    "only": "only solo solamente unicamente",
    "all": "all every each any both todo toda todos todas cada cualquier ambas ambos las_dos",
    "always": "always siempre no_matter_what",
    "rest": """the_rest the_others all_others all_the_others all_the_rest everything_else el_resto
        las_demas los_demas todas_las_demas todo_lo_demas""",
    "elsewhere": """otherwise in_all_other_cases in_the_other_cases in_every_other_case
        in_the_other_rows en_los_demas_casos en_otro_caso en_caso_contrario en_el_resto_de_casos
        en_el_resto_de_los_casos""",
    "free": """free anything arbitrary any_value whatever either cualquiera cualquier_valor libre
        libres indiferente da_igual no_importa doesnt_matter does_not_matter dont_care true_or_false
        verdadero_o_falso verdadera_o_falsa 0_or_1 0_o_1 1_or_0 1_o_0""",
    "exists": """there theres exists exist has have found find hay existe existen tiene tienen
        admite encontrado encontramos some alguna algun""",
    "can": "can possible puede pueden posible",
    "satisfies": """satisfy satisfies satisfied satisfying hold holds works satisface satisfacen
        satisfaga satisfacer satisfecha satisfechas satisfecho cumple cumplen cumpla verifica
        satisfacerlo satisfacerla satisfacerlas funciona sirve""",
    "falsifies": "falsify falsifies falsified fails falsifica falla",
    "same": "same agree equal identical mismo misma mismos mismas iguales coinciden",
    "different": "differ differs different disagree distinto distinta distintos distintas difieren"
    " diferente diferentes",
    "is": "is es vale sea be being a_valor toma_el_valor tiene_valor has_value must_be debe_ser"
    " could_be has_to_be tiene_que_ser equals igual_a",
    "are": "are to son valen sean have_to_be deben_ser tienen_que_ser",
    "and": "and y e",
    "or": "or o",
    "but": "but while whereas although yet pero mientras aunque sino",
    "because": "because since as due_to porque pq ya_que pues puesto_que dado_que debido_a como",
    "therefore": r"""so therefore thus hence por_tanto por_lo_tanto luego asi_que por_lo_que por_eso
        por_consiguiente in_conclusion en_conclusion ∴ \therefore""",
    "when": "when whenever if with for under where con cuando para bajo donde siempre_que",
    "dash": "e_._g eg i_._e for_example for_instance por_ejemplo p_._ej",
    "count": "two three four five six seven eight dos tres cuatro cinco seis siete ocho",
    # How the sentences begin that edusat prints after a verdict.
    "remark": """the_run_left la_ejecucion_da these_premises_are_enough bastan_estas_premisas
        this_part_is_already esta_parte_ya_es no_premise_is_needed no_hace_falta_ninguna_premisa
        there_are_no_other no_other_models no_hay_mas_modelos no_hay_otros
        the_premises_are_themselves las_premisas_son_de_por_si""",
    "filler": """the a an it its this that these they them their which of from by in at on we do
        does one just also too then still indeed clearly obviously of_course logical logically
        logicamente logica logico semantically semantica necessarily necesariamente answer final
        result verdict respuesta resultado veredicto rta my mi i_think i_believe think creo pienso
        i_get i_got i_found we_have we_get get gives give giving make makes making made take taking
        let setting set_to choose choosing pick consider using use assign assigning evaluates
        becomes shown shows show see conclude such_that at_least al_menos example instance ej
        ejemplo namely like such_as given following as_follows original truth value values
        truth_table truth_tables table variables variable respectively respectivamente
        at_the_same_time at_once simultaneously together plus el la los las lo un una uno unos se su
        sus de del en por al que este esta esto estas ese esa eso ella ellas unico unica tambien
        entonces claramente efectivamente ser seria serian sera siendo hace hacen haga hacer
        haciendo tomando tomamos toma tomar asignando da dan sale salen queda quedan resulta
        obtenemos obtiene tenemos vemos concluimos he hemos basta tal cual dado dada siguiente
        siguientes valor valores de_verdad tabla tablas a_la_vez es_decir al_mismo_tiempo
        simultaneamente junto juntas usando aplicando mediante segun trata dpll cdcl davis putnam
        davis_-_putnam algorithm algoritmo resolution resolucion modus ponens tollens syllogism
        silogismo hypothetical hipotetico disjunctive disyuntivo de_morgan de_morgans law laws ley
        leyes contraposition contrapositive contraposicion transitivity transitividad
        excluded_middle tercero_excluido tercio_excluso them_all last ultima me nos all_of_them
        at_all definitely certainly really obviamente evidentemente definitivamente realmente
        obtenido obtenida obtain obtained obtener ver visto llegamos absorption absorcion
        distributivity distributiva double doble regla rule metodo method considering consideremos
        elegimos eligiendo ponemos poniendo asignamos suffices sigue_siendo concluye respective
        definition definicion implication implicacion theyre weve jointly everything side sides lado
        witnessed muestra demuestra indica proves prove means significa here aqui now ahora will
        would say decir podemos simply simplemente claro a_saber affirming consequent
        denying antecedent afirmacion consecuente antecedente exactly exactamente total en_total""",
}

PROPERTIES = frozenset(_PROPERTIES)
ROLES = {
    tuple(phrase.split("_")): role
    for role, phrases in (_PROPERTIES | _NOUNS | _SMALL_WORDS).items()
    for phrase in phrases.split()
}
# What people call the set, a formula or an assignment, unless a variable has that name.
SUBJECT_NAMES = frozenset("SGBCΓΣΔΦφϕψαβ")
ASSIGNMENT_NAMES = frozenset("imvσν")

_SHORTEST_MISSPELT = 5
_LONG_WORDS = [
    word
    for word, *more in (*ROLES, *((value,) for value in VALUES))
    if not more
    and len(word) >= 6
    and ROLES.get((word,), "model") in {*_PROPERTIES, *_NOUNS, "because"} - {"hedge", "side"}
]


@lru_cache(maxsize=1024)
def corrected(word: str) -> str:
    """The word that this one misspells. "iconsistent" is near two that differ, so it stays."""
    if (word,) in ROLES or word in VALUES or len(word) < _SHORTEST_MISSPELT:
        return word
    near = [each for each in _LONG_WORDS if is_one_letter_off(word, each)]
    meanings = {ROLES.get((each,), VALUES.get(each)) for each in near}
    # A first letter may be what is left of a prefix that negates.
    return near[0] if len(meanings) == 1 and near[0][0] == word[0] else word
