"""LaTeX for pdflatex: a whole document, or a fragment to paste into one."""

from dataclasses import dataclass

from edusat.render import layout
from edusat.render.document import (
    Block,
    Document,
    Graph,
    Heading,
    Listing,
    PageBreak,
    Paragraph,
    Table,
    Text,
    Tree,
    written,
)
from edusat.render.formats.latex_text import inline

PACKAGES = [
    r"\usepackage[T1]{fontenc}",
    r"\usepackage{amsmath,amssymb,array,booktabs,longtable,adjustbox,needspace,varwidth,forest}",
    r"\usepackage[normalem]{ulem}",
]
_LINE_CHARACTERS = 92
_TABLE_ROWS = 500  # TeX keeps a whole table in memory


def write(document: Document, lang: str, fragment: bool = False) -> str:
    writer = _Writer(lang)
    body = "\n\n".join(filter(None, map(writer.block, document.blocks)))
    body = (
        "\\begingroup\\raggedright\\setlength{\\parskip}{0.5em}\n"
        "\\setlength{\\LTpre}{0.3em}\\setlength{\\LTpost}{0.3em}\\setlength{\\tabcolsep}{4pt}\n\n"
        f"{body}\n\n\\endgroup\n"
    )
    if fragment:
        return "".join(f"% {line}\n" for line in PACKAGES) + body
    return "\n".join(
        [
            r"\documentclass[a4paper]{article}",
            *PACKAGES,
            r"\usepackage{lmodern}",
            r"\usepackage[margin=2.2cm]{geometry}",
            r"\begin{document}",
            rf"\section*{{{inline(document.title, lang)}}}",
            body + "\\end{document}\n",
        ]
    )


@dataclass
class _Writer:
    lang: str

    def inline(self, text: Text) -> str:
        return inline(text, self.lang)

    def block(self, block: Block) -> str:
        match block:
            case Heading(text, level):
                command = "subsection" if level == 1 else "subsubsection"
                return rf"\needspace{{7\baselineskip}}\{command}*{{{self.inline(text)}}}"
            case Paragraph(text, "note"):
                return rf"{{\small {self.inline(text)}\par}}"
            case Paragraph(text, tone):
                return rf"{{\bfseries\boldmath {self.inline(text)}}}" if tone else self.inline(text)
            case Listing(lines):
                return self._table(Table([], [list(line[:3]) for line in lines])) if lines else ""
            case Table(header, rows, breaks):
                return "\n".join(
                    self._table(
                        Table(header, rows[at : at + _TABLE_ROWS], {row - at for row in breaks})
                    )
                    for at in range(0, len(rows), _TABLE_ROWS)
                )
            case Tree():
                return self._tree(block) if layout.fits_a_page(block) else self._outline(block)
            case Graph():
                return self._graph(block)
            case PageBreak():
                return r"\clearpage"
        return ""

    def _table(self, table: Table) -> str:
        def row(cells: list[Text]) -> str:
            return " & ".join(map(self.inline, cells)) + r" \\"

        lines = [rf"\begin{{longtable}}[l]{{@{{}}{self._columns(table)}@{{}}}}"]
        if table.header:
            lines += [r"\toprule", row(table.header), r"\midrule\endhead\bottomrule\endfoot"]
        for place, cells in enumerate(table.rows):
            lines += [r"\midrule"] * (place in table.breaks and place > 0) + [row(cells)]
        return "\n".join([*lines, r"\end{longtable}"])

    def _columns(self, table: Table) -> str:
        """Narrow columns take what they need, and the wide ones share the rest and wrap."""
        rows = [table.header, *table.rows] if table.header else table.rows
        widths = [
            2 + max(len(written(cell, self.lang)) for cell in column)
            for column in zip(*rows, strict=True)
        ]
        cap = _LINE_CHARACTERS
        while cap > 8 and sum(min(width, cap) for width in widths) > _LINE_CHARACTERS:
            cap -= 1
        share = cap / _LINE_CHARACTERS
        wrapped = rf">{{\raggedright\arraybackslash}}p{{\dimexpr{share:.3f}\linewidth-8pt}}"
        return "".join("l" if width <= cap else wrapped for width in widths)

    def _tree(self, tree: Tree) -> str:
        width = 0.94 / layout.leaf_count(tree)
        children = layout.children_of(tree)
        drawn: dict[int, str] = {}
        for place, node in reversed(list(enumerate(tree.nodes))):
            box = (
                rf"\begin{{varwidth}}{{{width:.2f}\linewidth}}\centering "
                rf"{self.inline(node.content)}\end{{varwidth}}"
            )
            side = "right"
            if node.parent is not None and place in children[node.parent][:-1]:
                side = "left=4pt"
            elif node.parent is not None and len(children[node.parent]) > 1:
                side = "right=4pt"
            label = rf"edge label={{node[midway,{side}]{{\footnotesize {self.inline(node.edge)}}}}}"
            below = "".join("\n" + drawn.pop(child) for child in children[place])
            drawn[place] = f"[{{{box}}}, {label}{below}]"
        style = r"parent anchor=south, child anchor=north, l sep=6mm, l=0, font=\small"
        return _centred(f"\\begin{{forest}} for tree={{{style}}}\n{drawn[0]}\n\\end{{forest}}")

    def _outline(self, tree: Tree) -> str:
        lines = [r"\begingroup\small\setlength{\parskip}{0.2em}"]
        for node, rails, starts_branch, _ in layout.outline(tree):
            edge = self.inline(node.edge)
            lines.append(
                rf"\leftskip={1.4 * len(rails):.1f}em\hangindent=2em\noindent "
                + r"\llap{$\hookrightarrow$ }" * starts_branch
                + f"{edge}: " * bool(edge)
                + rf"{self.inline(node.content)}\par"
            )
        return "\n".join([*lines, r"\endgroup"])

    def _graph(self, graph: Graph) -> str:
        plan = layout.graph_layout(graph)
        if plan is None:
            return self.block(layout.graph_listing(graph))
        longest = max(len(str(vertex.label)) for vertex in graph.vertices)
        lines = [rf"\begin{{tikzpicture}}[x={1.6 + 0.17 * min(longest, 30):.2f}cm, y=-1.15cm]"]
        for level, row, _ in plan.bands:
            label = self.inline(layout.level_label(level))
            lines.append(rf"\node[left, font=\small] at (-0.5,{row}) {{{label}}};")
            if row:
                lines.append(rf"\draw[black!20] (-1,{row - 0.5}) -- ++({plan.columns + 0.4},0);")
        for place, (vertex, (x, y)) in enumerate(zip(graph.vertices, plan.cells, strict=True)):
            shape = "thick, fill=black!12" if vertex.clause is None else "rounded corners=3mm"
            shade = "black" if vertex.in_conflict else "black!50"
            lines.append(
                rf"\node[{shade}, draw, minimum size=6.5mm, {shape}] (v{place}) at ({x},{y})"
                rf" {{{self.inline(vertex.label)}}};"
            )
            for cause in vertex.causes:
                lines.append(
                    rf"\draw[-stealth, {shade}] (v{cause})"
                    rf" to[bend left={26 * plan.bend(cause, place)}]"
                    rf" node[pos=0.55, fill=white, inner sep=1pt] {{\scriptsize {vertex.clause}}}"
                    rf" (v{place});"
                )
        return _centred("\n".join([*lines, r"\end{tikzpicture}"]))


def _centred(picture: str) -> str:
    return (
        "{\\centering\\begin{adjustbox}{max width=\\linewidth, max totalheight=0.85\\textheight}\n"
        f"{picture}\n\\end{{adjustbox}}\\par}}"
    )
