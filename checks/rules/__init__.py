"""The rules and balances of each subject."""

from functools import cache

from checks.rule import Balance, Rule
from warehouse.discovery import declared_in


@cache
def rules() -> list[Rule]:
    return declared_in(__name__, "RULES")


@cache
def balances() -> list[Balance]:
    return declared_in(__name__, "BALANCES")
