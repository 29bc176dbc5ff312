"""The tables that a shocked scenario has beside those of any return."""

from warehouse.errors import WrongCall
from warehouse.home import Home
from warehouse.language import phrase

SHOCKS = "shocks"
SHOCK_FILE = "shock_file"
SHOCKED_VALUES = "shocked_values"
DRAWN = ":drawn-"  # between a line's id and a shock's number, in the row for what that shock draws


def require_scenario(home: Home) -> None:
    if not home.scenario:
        raise WrongCall(phrase("--shocks needs --scenario NAME, because a shocked return must never be filed"))
