"""Rewrites a cell as a weighted sum of totals and constants, so that positions can add up to it.

Sums and differences pass their terms on. Every other operator is read at the values of this return: a maximum is
its greatest operand, and a product, quotient, root, power or logarithm scales the terms of its amount.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from assets.forms.formula import OPERATORS, Cell, Constant, Formula, Operation, Total
from assets.forms.layout import Shown
from assets.review.sealed import Sealed, matching
from warehouse.storage.sql import identifier


class Term(NamedTuple):
    cell: Cell  # the one whose own formula holds the leaf
    leaf: Total | Constant


Terms = dict[Term, float]  # and the weight of each


class Expansion:
    def __init__(self, sealed: Sealed) -> None:
        self._sealed = sealed
        self._terms: dict[Cell, Terms] = {}
        self._totals: dict[Total, float] = {}

    def terms(self, cell: Cell) -> Terms:
        """A blank cell has none."""
        if cell not in self._terms:
            blank = self._sealed.values[cell] is None
            self._terms[cell] = {} if blank else self._expand(self._sealed.entry(cell).formula, cell)
        return self._terms[cell]

    def by_cell(self, cell: Cell) -> dict[Cell, float]:
        """What each of the cells at the foot of its formulas adds to it."""
        grouped: dict[Cell, Terms] = defaultdict(dict)
        for term, weight in self.terms(cell).items():
            grouped[term.cell][term] = weight
        return {foot: self._added(foot, terms) for foot, terms in grouped.items()}

    def _added(self, foot: Cell, terms: Terms) -> float:
        # A cell that is one total has its value stored, which spares a query.
        formula = self._sealed.entry(foot).formula
        return sum(weight * self.value(foot if leaf == formula else leaf) for (_, leaf), weight in terms.items())

    def value(self, formula: Formula) -> float:
        """Of a formula that a cell with a value depends on, so never a blank."""
        if isinstance(formula, Cell):
            return self._sealed.values[formula] or 0.0
        if isinstance(formula, Constant):
            return formula.value or 0.0
        if isinstance(formula, Total):
            if formula not in self._totals:
                self._totals[formula] = self._summed(formula)
            return self._totals[formula]
        return OPERATORS[formula.operator].apply(*map(self.value, formula.operands)) or 0.0

    def _summed(self, total: Total) -> float:
        (found,) = self._sealed.rows(
            f"SELECT coalesce(sum({identifier(total.measure)}::DOUBLE), 0) AS amount "
            f"FROM {self._sealed.table(total.source)} WHERE {matching(dict(total.where))}"
        )
        return float(found["amount"]) * self._sealed.to_thousands(total.source, total.measure)

    def _expand(self, formula: Formula, cell: Cell) -> Terms:
        if isinstance(formula, Cell):
            return self.terms(formula)
        if isinstance(formula, Total) and formula.source in self._sealed.empty:
            return {}
        if not isinstance(formula, Operation):
            return {Term(cell, formula): 1.0}
        terms: Terms = defaultdict(float)
        for operand, factor in self._weighted_operands(formula, cell):
            for term, weight in self._expand(operand, cell).items():
                terms[term] += weight * factor
        return {term: weight for term, weight in terms.items() if weight}

    def _weighted_operands(self, operation: Operation, cell: Cell) -> Sequence[tuple[Formula, float]]:
        operands = operation.operands
        match operation.operator:
            case "sum":
                return [(operand, 1.0) for operand in operands]
            case "subtract":
                return [(operands[0], 1.0), (operands[1], -1.0)]
            case "multiply":
                amount, factor = sorted(operands, key=lambda operand: self._is_factor(operand, cell))
                return [(amount, self.value(factor))]
            case "divide":
                return [(operands[0], 1 / self.value(operands[1]))]
            case "max":
                return [(max(operands, key=self.value), 1.0)]
            case "min":
                return [(min(operands, key=self.value), 1.0)]
            case "abs":
                return [(operands[0], math.copysign(1.0, self.value(operands[0])))]
            case "sqrt" | "ln" | "power":
                amount_before = self.value(operands[0])
                return [(operands[0], self.value(operation) / amount_before)] if amount_before else []
            case "if_positive":
                return [(operands[1] if self.value(operands[0]) > 0 else operands[2], 1.0)]
        raise NotImplementedError(operation.operator)

    def _is_factor(self, operand: Formula, cell: Cell) -> tuple[bool, bool]:
        """Whether no position stands behind it, and whether the form shows it as a rate."""
        constant = isinstance(operand, Constant) or not any(
            isinstance(term.leaf, Total) for term in self._expand(operand, cell)
        )
        return constant, isinstance(operand, Cell) and self._sealed.entry(operand).shown != Shown.AMOUNT
