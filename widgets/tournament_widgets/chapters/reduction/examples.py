"""Formulas worth opening: a title and the text of each."""

FORMULAS = {
    "paper-figure": ("The paper's figure", "(~v₁ | v₂ | ~v₃) & (v₁ | ~v₂ | v₃)"),
    "tiny-unsatisfiable": ("Tiny, unsatisfiable", "a & ~a"),
    "no-unit-clause": ("Unsatisfiable, no unit clause", "(a | b) & (a | ~b) & (~a | ~d) & (d | c) & (d | ~c)"),
    "needs-normalising": ("Needs normalising", "(a | b | c | d) & (~a | ~b | ~b) & (~a | c)"),
}
