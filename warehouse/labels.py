"""The bank's own labels on positions and obligors. No rule reads them."""

from warehouse.schema import Column, Kind, Table


def _label(name: str, chinese: str) -> Column:
    about = "The bank's own label, for showing where the capital goes. A position's comes before its obligor's."
    return Column(name, Kind.TEXT, chinese, about, added=True)


LABELS = (_label("branch", "分行"), _label("business_line", "業務別"), _label("industry", "產業別"))


def labels_of(table: Table) -> list[str]:
    """Not by name alone: the `business_line` of `gross_income` is Basel's, and a rule reads it."""
    return [column.name for column in table.columns if column in LABELS]


def only_shown(table: Table) -> list[str]:
    """The columns that no rule reads: the labels, and an obligor's name."""
    return [*labels_of(table), *(["name"] if table.name == "counterparties" else [])]
