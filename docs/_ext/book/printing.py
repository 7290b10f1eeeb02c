"""What the book needs to go through pdflatex."""

import unicodedata
from collections.abc import Iterator

from docutils import nodes
from sphinx.transforms.post_transforms import SphinxPostTransform

_SIGNS = {
    "−": "-", "≤": r"\le", "≥": r"\ge", "≠": r"\ne", "≈": r"\approx", "≡": r"\equiv",
    "∞": r"\infty", "√": r"\surd", "∑": r"\sum", "∏": r"\prod", "∫": r"\int",
    "∂": r"\partial", "∈": r"\in", "∅": r"\varnothing", "⌀": r"\varnothing",
    "′": "'", "″": "''", "→": r"\to", "←": r"\leftarrow", "↔": r"\leftrightarrow",
    "⇒": r"\Rightarrow", "✓": r"\checkmark", "✗": r"\times", "⋅": r"\cdot",
    "∝": r"\propto", "∓": r"\mp", "\N{THIN SPACE}": r"\,",
    "\N{NARROW NO-BREAK SPACE}": r"\,", "ϕ": r"\phi", "φ": r"\varphi",
    "ε": r"\varepsilon", "λ": r"\lambda", "Λ": r"\Lambda",
}  # fmt: skip


def _characters() -> Iterator[tuple[str, str]]:
    """Characters that prose uses and pdflatex does not know, each with its maths."""
    for letter in "αβγδζηθικμνξπρστυχψωΓΔΘΞΠΣΦΨΩ":
        name = unicodedata.name(letter).split()[-1].lower()
        yield letter, "\\" + (name.capitalize() if letter.isupper() else name)
    for mark, letters in (("^", "⁰⁴⁵⁶⁷⁸⁹⁺⁻ⁿ"), ("_", "₀₁₂₃₄₅₆₇₈₉ₐₑᵢⱼₖₘₙₚₜ")):
        for letter in letters:
            plain = unicodedata.normalize("NFKC", letter).replace("−", "-")
            yield letter, f"{{}}{mark}{{{plain}}}"
    for fraction in "⅓⅔⅕⅙⅛⅜⅝⅞":
        above, _, below = unicodedata.normalize("NFKC", fraction)
        yield fraction, rf"\frac{above}{below}"
    yield from _SIGNS.items()


PREAMBLE = (
    "".join(
        f"\\DeclareUnicodeCharacter{{{ord(letter):04X}}}{{\\ensuremath{{{maths}}}}}\n"
        for letter, maths in _characters()
    )
    + r"""
\usepackage{etoolbox}
\setcounter{tocdepth}{1}
\setlength{\emergencystretch}{3em}
\definecolor{cardrule}{HTML}{1F63A8}
% Sphinx wraps each container in the environment named after its class, if there is one.
\newenvironment{sphinxclassformula}
  {\par\medskip\noindent\textcolor{cardrule}{\vrule width 2pt}\hspace{6pt}%
   \begin{minipage}{\dimexpr\linewidth-8pt}\raggedright\setlength{\parskip}{4pt}}
  {\end{minipage}\par\nopagebreak}
\newcommand{\DUroleclause}[1]{{\small\color{darkgray}#1}}
\newcommand{\DUrolestatus}[1]{{\small\textsf{[#1]}}}
\AtBeginEnvironment{tabulary}{\small}
\AtBeginEnvironment{tabular}{\small}
\AtBeginEnvironment{longtable}{\small}
"""
)

_AROUND = {
    "formula-maths": (r"{\centering", r"\par}"),
    "formula-evidence": (r"{\footnotesize\color{darkgray}", r"\par}"),
}


def _latex(text: str) -> nodes.raw:
    return nodes.raw("", text, format="latex")


class ForPaper(SphinxPostTransform):
    """Leave out the code that the site folds away, and set the cards' paragraphs."""

    default_priority = 199
    formats = ("latex",)

    def run(self, **kwargs: object) -> None:
        for cell in list(self.document.findall(nodes.container)):
            if "input" in cell.get("hide_mode", ""):
                cell.children.pop(0)
        for paragraph in list(self.document.findall(nodes.paragraph)):
            for name in _AROUND.keys() & set(paragraph["classes"]):
                before, after = map(_latex, _AROUND[name])
                place = paragraph.parent.index(paragraph)
                paragraph.parent[place : place + 1] = [before, paragraph, after]
