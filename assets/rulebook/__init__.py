"""Dated, cited parameters. No regulatory number is written in Python."""

from assets.rulebook.book import Case, Choice, Rulebook
from assets.rulebook.loading import load_rulebook

__all__ = ["Case", "Choice", "Rulebook", "load_rulebook"]
