"""The words around formulas."""

from edusat.reading.vocabulary.words import Words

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
        "valid invalid consistent inconsistent satisfiable unsatisfiable true false models",
        """valid- invalid- consistente inconsistente satisfac- insatisfac- verdader- falso falsa
        modelos""",
    ),
    "sameness": Words("equivalent", "equivalente equivalentes"),
    "negation": Words("not non never neither nor isnt", "no nunca ni"),
    "change": Words(
        """exclusive exclusively opposite reversed reverse converse conversely backwards versa
        except unless without instead both only""",
        "exclusiv- opuest- contrari- reves reciproc- viceversa salvo excepto sin ambos ambas solo",
    ),
    "doubt": Words(
        "wrong incorrect mistake ignore maybe perhaps guess", "mal incorrect- error quiza quizas"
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
