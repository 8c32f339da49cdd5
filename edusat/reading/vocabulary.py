"""The words that the readers know, by the part that they play and by language."""

from functools import cache, lru_cache
from typing import NamedTuple

from edusat.words import folded


class Words(NamedTuple):
    """In lower case and without accents, with spaces between them. `_` joins a phrase."""

    en: str = ""
    es: str = ""
    signs: str = ""  # those of no language

    def spellings(self) -> frozenset[str]:
        """A phrase has spaces between its words."""
        return frozenset(each.replace("_", " ") for each in " ".join(self).split())


# Formulas.
AROUND_FORMULAS = {
    # Before a formula.
    "heading": Words(
        "formula premise clause step conclusion exercise problem",
        "formula premisa clausula paso conclusion conjunto ejercicio problema",
    ),
    "let": Words("let", "sea"),
    "given": Words(
        "given suppose assume consider premises is does whether",
        "dado dada dados dadas supongamos supon considera premisas es",
    ),
    "prove": Words(
        "prove show derive deduce decide determine check verify",
        """demuestra demuestre demostrar prueba pruebe probar deducir decidir determina determinar
        comprueba comprobar verifica verificar""",
    ),
    "therefore": Words(
        "therefore hence thus so ergo conclusion", "luego por_lo_tanto por_tanto por_consiguiente"
    ),
    "likely_variable": Words("so conclusion"),
    "result": Words(
        "answer result solution therefore hence thus so finally get gives obtain becomes",
        "respuesta resultado solucion tanto luego finalmente queda obtenemos resulta",
    ),
    "copula": Words("is", "es"),
    "reply": Words("yes", "si"),
    "form": Words("cnf dnf nnf normal clausal clauses", "fnc fnd fnn clausular clausulas"),
    "clause_set": Words("clause_set", "conjunto_de_clausulas"),
    "echo": Words("formula formulas clause_set", "clausulas"),  # of a question, in a printout
    # After a formula.
    "by": Words("by using", "por usando aplicando"),
    "because": Words("since because", "porque ya_que pues"),
    "status": Words("given premis- hypoth- assum-", "hipot- supuest- premis-"),
    "done": Words("qed required wanted", "cqd queriamos"),
    # A dash ends a stem.
    "law": Words(
        """law laws rule def dist comm impl move apply applying group grouping swap swapped swapping
        reorder- rearrang- morgan- demorgan- distrib- associ- assoc- commut- absor- idempot- double
        involu- implicat- condition- bicondi- contrapos- transpos- equivalen- elimin- remov-
        simplif- identi- domina- annul- neutr- excluded definiti- factor- consens- expan- theorem-
        axiom- propert- postula- modus formula- material- exporta-""",
        """ley leyes regla aplicamos aplicar quitamos quitando quitar agrup- reorden- sacando
        asocia- conmut- doble implicaci- condicion- contrarre- interioriz- anula- tercero
        tercio excluido definici- teorema- propiedad-""",
    ),
    "abbreviation": Words(signs="DM DeM DN MP MT"),
    # These name laws too, but they may as well say something of the formula.
    "negating": Words("negat- complement- invers-", "negaci- negad-"),
    "class": Words("tautolog- contradict- contingen-", "contradicci-"),
    "verdict": Words(
        "sat unsat valid invalid consistent inconsistent satisfi- unsatisfi- true false models",
        """valid- invalid- consistente inconsistente satisfac- insatisfac- verdader- falso falsa
        modelos""",
    ),
    "but": Words("but except unless", "pero salvo excepto"),
    "sameness": Words("equivalent", "equivalente equivalentes"),
    "negation": Words("not non never neither nor isnt", "no nunca ni"),
    "change": Words(
        """exclusive exclusively opposite reversed reverse converse conversely backwards versa
        except unless without instead both only exactly""",
        """exclusiv- opuest- contrari- reves reciproc- viceversa salvo excepto sin ambos ambas solo
        exactamente""",
    ),
    "doubt": Words(
        "wrong incorrect mistake ignore maybe perhaps guess sure actually oops sorry kidding",
        "mal incorrect- error quiza quizas mentira perdon",
    ),
    "small": Words(
        """the a an its of by is are in form conjunctive disjunctive set final already it this we
        which that as if following argument sequent now and to then have de morgan s""",
        """la el las los su de del por es son en forma conjuntiva disyuntiva conjunto lo que ya esta
        como si siguiente siguientes argumento ahora y una un se""",
    ),
    # In the place of a formula.
    "empty_clause": Words("empty_clause the_empty_clause", "clausula_vacia la_clausula_vacia"),
    "empty_set": Words("empty_set the_empty_set", "conjunto_vacio el_conjunto_vacio"),
    "if_and_only_if": Words("if_and_only_if", "si_y_solo_si"),
    "only_if": Words("only_if", "solo_si"),
    "quantifier": Words("forall exists all exist", "existe todo"),
    # With these names P(a, b) is no atom. The first are refused, and the others get a warning.
    "connective_name": Words(
        """equivalent equiv ite if imp impl implication biconditional nand nor xnor conj disj equi
        forall exists conjunction disjunction negation conditional equivalence lnot land lor""",
        "implica disy conjuncion disyuncion negacion",
    ),
    "counting_name": Words(
        """equals equal eq neq distinct bicond iff xor onehot one exactly exactlyone exactlyonce ex
        exact atmost atmostone atleast atleastone amo alo eo count sum majority maj parity even odd
        pbeq pble pbge all any none oneof""",
        "igual iguales exactamente alosumo almenos comomucho",
    ),
}

# Verdicts, assignments, counts and classes.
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
        the_other_rows the_other_row the_other_cases all_other_rows all_the_other_rows
        the_remaining_rows the_rest_of_the_rows in_the_rest in_the_others""", """en_otro_caso
        en_caso_contrario en_las_demas en_los_demas en_el_resto en_los_demas_casos
        en_las_demas_filas en_el_resto_de_casos en_el_resto_de_los_casos en_el_resto_de_filas
        las_demas_filas las_otras_filas los_demas_casos el_resto_de_filas"""),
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
    "example": Words("e_._g eg for_example for_instance such_as like etc and_so_on",
        "por_ejemplo p_._ej etcetera y_asi_sucesivamente", "… ._._."),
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
        proves prove means here now will would say simply exactly total in_all in_total number
        count""",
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
        exactamente numero en_total""", "#"),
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
    "one": Words("one", "uno una"),
    "overall": Words("total in_total in_all possible", "en_total posibles"),
    "changing": Words("or plus minus less", "o mas", "+ - − ±"),  # after a count
    "to": Words("to", "a"),  # after "equivalent"
    "subject": Words(signs="S G B C Γ Σ Δ Φ φ ϕ ψ α β"),  # with their letter case
    "assignment": Words(signs="i m v σ ν"),
}  # fmt: skip

# Runs and refutations. The words that name a rule belong to the rule itself.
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
        "gives give giving yields yield get obtain derive derived obtained got produces",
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


@cache
def phrases(role: str) -> list[list[str]]:
    """The longest first."""
    return sorted(map(str.split, AROUND_FORMULAS[role].spellings()), key=len, reverse=True)


@cache
def _roles() -> dict[str, set[str]]:
    found: dict[str, set[str]] = {}
    for role, words in AROUND_FORMULAS.items():
        for spelling in words.spellings():
            found.setdefault(spelling, set()).add(role)
    return found


@lru_cache(maxsize=4096)
def roles_of(word: str) -> frozenset[str]:
    """The parts that a word can play around a formula."""
    plain = folded(word[:30])
    spellings = [word, plain, *(plain[:end] + "-" for end in range(4, len(plain) + 1))]
    return frozenset(role for each in spellings for role in _roles().get(each, ()))
