"""The words of verdicts, assignments, counts and classes, by the part that they play."""

from edusat.reading.vocabulary.words import Words

TRUTH_WORDS = {
    "true": Words("true t", "v verdadero verdadera verdaderos verdaderas verdad cierto cierta"
        " ciertos ciertas", r"1 ⊤ \top"),
    "false": Words("false f", "falso falsa falsos falsas", r"0 ⊥ \bot"),
}  # fmt: skip
VALUES = {word: role == "true" for role, words in TRUTH_WORDS.items() for word in words.spellings()}

NUMBER_WORDS = Words(
    """zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen
    sixteen seventeen eighteen nineteen twenty""",
    """cero uno dos tres cuatro cinco seis siete ocho nueve diez once doce trece catorce quince
    dieciseis diecisiete dieciocho diecinueve veinte""",
)

# The words that can carry a verdict or a class.
VERDICT_WORDS = {
    "yes": Words("yes yeah yep", "si"),
    "no": Words("nope not_necessarily", "no_lo_es no_lo_son"),
    "consistent": Words("consistent sat satisfiable feasible s_satisfiable", """consistente
        consistentes satisfacible satisfacibles satisfactible satisfactibles factible"""),
    "inconsistent": Words("""inconsistent unconsistent unsat unsatisfiable insatisfiable infeasible
        unfeasible s_unsatisfiable""", """inconsistente inconsistentes insat insatisfacible
        insatisfacibles insatisfactible insatisfactibles infactible""", "⊨_⊥ ⊢_⊥ ⊨_□ ⊢_□"),
    "contradiction": Words("contradiction contradictory",
        "contradiccion contradictorio contradictoria contradictorias"),
    "contingent": Words("contingent contingency",
        "contingente contingencia indeterminada indeterminacion neutra"),
    "valid": Words("valid", "valido valida"),
    "invalid": Words("invalid falsifiable refutable", "invalido invalida falsable"),
    "correct": Words("correct", "correcto correcta"),
    "incorrect": Words("incorrect fallacy", "incorrecto incorrecta falacia"),
    "tautology": Words("tautology tautological tautologous", "tautologia tautologica"),
    "implies": Words("entail entails imply implies", "implica implican",
        r"⊨ ⊧ |= ⊢ \models \vdash"),
    "follows": Words("entailed entailment follow follows consequence deduced inferred implied",
        "consecuencia sigue deduce deducirse inferir concluir deducir deducible infiere"),
    "nonsequitur": Words("cannot_conclude cant_conclude", signs=r"⊭ ⊬ \nvdash"),
    "equivalent": Words("equivalent equiv", "equivalente equivalentes equivalen equivale",
        r"≡ \equiv"),
    "inequivalent": Words("inequivalent nonequivalent", "inequivalentes", "≢"),
}  # fmt: skip
NOUNS_OF_CLAIMS = {
    "subject": Words("""set formula formulas clauses clause_set expression sentence sentences
        statement statements proposition problem cnf system kb every_clause each_clause argument
        reasoning inference last_column final_column main_column result_column""", """conjunto
        clausulas expresion proposicion problema fnc sistema cada_clausula argumento razonamiento
        inferencia deduccion ultima_columna columna_final"""),
    "premises": Words("premise premises hypotheses assumptions", "premisa premisas hipotesis"),
    "conclusion": Words("conclusion"),
    "negation": Words("negation negated negating", "negacion negada negar negando"),
    "first": Words("first left lhs", "primera izquierda"),
    "second": Words("second right rhs", "segunda derecha"),
    "other": Words("other one_of_them", "otra"),
    "model": Words("""model models solution solutions satisfying_assignment satisfying_assignments
        mod satisfying_valuation any_model any_models""", "modelo modelos solucion soluciones"),
    "nonmodel": Words("not_a_model isnt_a_model", "no_es_modelo no_es_un_modelo"),
    "countermodel": Words("""countermodel countermodels counterexample counterexamples counter_model
        counter_example counter_-_example counter_-_model falsifying_assignment""", """contramodelo
        contramodelos contraejemplo contraejemplos contra_ejemplo contra_modelo
        contra_-_ejemplo"""),
    "assignment": Words("""assignment assignments interpretation interpretations valuation
        valuations row rows line lines case cases way ways combination combinations witness""",
        """testigo asignacion asignaciones interpretacion interpretaciones valoracion valoraciones
        valuacion valuaciones fila filas caso casos forma manera combinacion combinaciones"""),
    # These belong to an argument, which is not checked.
    "term": Words("""clause conflict conflicts empty branch branches unit propagation propagating
        backtrack resolvent tableau tree column contradiction_between to_a_contradiction
        reach_a_contradiction get_a_contradiction contradict contradicts""", """clausula conflicto
        conflictos vacia rama ramas unitaria propagacion propagar resolvente arbol columna
        a_una_contradiccion contradiccion_entre contradicen contradice""", r"□ \square"),
    "because": Words("because since as due_to",
        "porque pq ya_que pues puesto_que dado_que debido_a como"),
}  # fmt: skip
SMALL_WORDS_OF_CLAIMS = {
    "hedge": Words("""maybe perhaps possibly probably might unsure sure know idk guess doubt whether
        unless almost partly wrong actually wait kidding ignore sorry is_it does_it are_they""",
        """quiza quizas tal_vez a_lo_mejor puede_que probablemente seguro idea dudo casi no_se_si
        no_lo_se mentira"""),
    "depends": Words("depends depending", "depende dependiendo"),
    "except": Words("except except_for", "salvo excepto menos"),
    "not": Words("""not non isnt arent doesnt dont there_is_not there_isnt not_true_that
        isnt_true_that not_the_case_that false_that false_,_that fails_to need_not""",
        "no falso_,_que no_es_cierto_que no_es_verdad_que falso_que tampoco", r"\not"),
    "cannot": Words("cannot cant can_never impossible", "imposible"),
    "none": Words("none zero without", "ningun ninguna ninguno cero sin carece"),
    "never": Words("never", "nunca"),
    "neither": Words("neither nor", "ni"),
    "only": Words("only unique", "solo solamente unicamente unico unica unicos"),
    "single": Words("exactly_one only_one just_one a_single a_unique", """un_solo un_unico una_sola
        una_unica solo_un solo_una solo_uno exactamente_un"""),
    "least": Words("at_least found find", "al_menos por_lo_menos encontrado encontramos"),
    "all": Words("all every each any both",
        "todo toda todos todas cada cualquier ambas ambos las_dos"),
    "always": Words("always no_matter_what", "siempre"),
    "sometimes": Words("sometimes", "a_veces"),
    "rest": Words("the_rest the_others all_others all_the_others all_the_rest everything_else",
        "el_resto las_demas los_demas todas_las_demas todo_lo_demas"),
    "elsewhere": Words("""otherwise in_all_other_cases in_the_other_cases in_every_other_case
        in_the_other_rows""", """en_los_demas_casos en_otro_caso en_caso_contrario
        en_el_resto_de_casos en_el_resto_de_los_casos"""),
    "complete": Words("""there_are_no_other there_are_no_others there_are_no_more no_other_models
        no_more_models no_others""", "no_hay_mas no_hay_otros ninguno_mas"),
    "free": Words("""free anything arbitrary any_value whatever either doesnt_matter does_not_matter
        dont_care true_or_false false_or_true 0_or_1 1_or_0""", """cualquiera cualquier_valor libre
        libres indiferente da_igual no_importa verdadero_o_falso verdadera_o_falsa falsa_o_verdadera
        0_o_1 1_o_0""", "*"),
    "exists": Words("there theres exists exist has have some",
        "hay existe existen tiene tienen admite alguna algun algunas algunos"),
    "can": Words("can possible", "puede pueden posible posibles"),
    "satisfies": Words("satisfy satisfies satisfied satisfying hold holds works", """satisface
        satisfacen satisfaga satisfacer satisfecha satisfechas satisfecho cumple cumplen cumpla
        verifica satisfacerlo satisfacerla satisfacerlas funciona sirve"""),
    "falsifies": Words("falsify falsifies falsified fails fail", "falsifica falla"),
    "ones": Words("ones 1s trues", "unos"),
    "zeros": Words("zeros zeroes 0s", "ceros"),
    "same": Words("same agree equal identical", "mismo misma mismos mismas iguales coinciden"),
    "different": Words("differ differs different distinct disagree",
        "distinto distinta distintos distintas difieren diferente diferentes"),
    "is": Words("is be being has_value must_be could_be has_to_be equals", """es vale sea ser
        a_valor toma_el_valor tiene_valor debe_ser tiene_que_ser igual_a"""),
    "are": Words("are to have_to_be", "son valen sean deben_ser tienen_que_ser"),
    "and": Words("and", "y e"),
    "or": Words("or", "o"),
    "but": Words("but while whereas although yet", "pero mientras aunque sino"),
    "therefore": Words("so therefore thus hence in_conclusion", """por_tanto por_lo_tanto luego
        asi_que por_lo_que por_eso por_consiguiente en_conclusion""", r"∴ \therefore"),
    "when": Words("when whenever if with for under where",
        "con cuando para bajo donde siempre_que"),
    "suppose": Words("suppose supposing assume assuming adding",
        "supongamos suponiendo suponemos suponer anadir anadiendo"),
    "at": Words("at on in", "en"),
    "of": Words("of from by out_of", "de del entre sobre"),
    "example": Words("e_._g eg for_example for_instance such_as like etc", "por_ejemplo p_._ej",
        "… ._._."),
    "pronoun": Words("it its they theyre this the", "el la las"),
    "article": Words("a an one", "un una uno"),
    "label": Words("exercise question part", "ejercicio pregunta apartado"),
    "law": Words("""dpll cdcl davis putnam davis_-_putnam algorithm resolution modus ponens tollens
        syllogism hypothetical disjunctive de_morgan de_morgans law laws contraposition
        contrapositive transitivity excluded_middle absorption distributivity double_negation rule
        method definition implication affirming_the_consequent denying_the_antecedent""",
        """algoritmo resolucion silogismo hipotetico disyuntivo ley leyes contraposicion
        transitividad tercero_excluido tercio_excluso absorcion distributiva doble_negacion regla
        metodo definicion implicacion afirmacion_del_consecuente negacion_del_antecedente"""),
    # Nothing here may change what a sentence says, wherever it is put.
    "filler": Words("""that these them their which we do does just also too then still indeed
        clearly obviously of_course logical logically semantically necessarily answer final result
        verdict class my i_think i_believe think i_get i_got i_have i_found we_have we_get get gives
        give giving make makes making made take taking let setting set_to choose choosing pick
        consider using use assign assigning evaluates becomes shown shows show see conclude
        such_that example instance namely given following as_follows original truth value values
        truth_table truth_tables table variables variable respectively at_the_same_time at_once
        simultaneously together plus them_all all_of_them last at_all definitely certainly really
        obtain obtained considering suffices respective weve jointly everything side sides witnessed
        proves prove means here now will would say simply exactly total in_all number count""",
        """logicamente logica logico semantica necesariamente respuesta resultado veredicto clase
        rta mi creo pienso ej ejemplo respectivamente los lo se su sus por al que este esta esto
        estas ese esa eso ella ellas tambien entonces claramente efectivamente seria serian sera
        siendo hace hacen haga hacer haciendo tomando tomamos toma tomar asignando da dan sale salen
        queda quedan resulta obtenemos obtiene tenemos vemos concluimos he hemos basta tal cual dado
        dada siguiente siguientes valor valores de_verdad tabla tablas a_la_vez es_decir
        al_mismo_tiempo simultaneamente junto juntas usando aplicando mediante segun trata ultima me
        nos obviamente evidentemente definitivamente realmente obtenido obtenida obtener ver visto
        llegamos consideremos elegimos eligiendo ponemos poniendo asignamos sigue_siendo concluye
        lado muestra demuestra indica significa aqui ahora decir podemos simplemente claro a_saber
        exactamente numero""", "#"),
    "=": Words(signs=r"= := ↦ ← ∈ \mapsto \gets \in"),
    "arrow": Words(signs=r"-> → \to \rightarrow"),
    "dash": Words("i_._e", signs=r"=> ⇒ ⟹ — \implies"),
    "|": Words(signs="| │"),
    "(": Words(signs=r"⟨ \langle"),
    ")": Words(signs=r"⟩ \rangle"),
    # What edusat prints: its titles, and how the sentences begin that come after an answer.
    "title": Words("""is_the_set_consistent_? does_the_conclusion_follow_from_the_premises_?
        is_the_formula_a_tautology_? are_the_formulas_equivalent_? how_many_models_are_there_?
        tautology_,_contingent_or_contradiction_?""", """es_consistente_el_conjunto_?
        es_la_conclusion_consecuencia_logica_de_las_premisas_? es_la_formula_una_tautologia_?
        son_equivalentes_las_formulas_? cuantos_modelos_hay_?
        tautologia_,_contingente_o_contradiccion_?"""),
    "remark": Words("""the_run_left these_premises_are_enough this_part_is_already
        no_premise_is_needed the_premises_are_themselves there_are_too_many_cases""",
        """la_ejecucion_da bastan_estas_premisas esta_parte_ya_es no_hace_falta_ninguna_premisa
        las_premisas_son_de_por_si hay_demasiados_casos"""),
    "cases": Words("counting_by_cases give_a_variable_each", "recuento_por_casos se_da_a_una"),
    "sum": Words("add_up", "se_suman"),
}  # fmt: skip
# These have a second part to play, where they stand in a certain place.
PLACED_WORDS_OF_CLAIMS = {
    "given": Words("formula formulas premise premises clause clause_set",
        "premisa premisas clausula clausulas"),
    "row": Words("row step n no i", "fila paso", "#"),
    "variable": Words("variable variables"),
    "concord": Words(es="ningun ninguna ninguno ni"),  # after "no", they do not negate again
    "ending": Words("t s re ve"),  # after an apostrophe
    "singular": Words("is", "es"),
    "subject": Words(signs="S G B C Γ Σ Δ Φ φ ϕ ψ α β"),  # with their letter case
    "assignment": Words(signs="i m v σ ν"),
}  # fmt: skip
