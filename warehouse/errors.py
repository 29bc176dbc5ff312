"""The ways in which a run can stop, each with a message meant for its user."""


class TwcapError(Exception):
    """A failure that needs no traceback."""


class InputRefused(TwcapError):
    """The bank's files or overlay cannot give a trustworthy return."""


class WrongCall(TwcapError):
    """The command asks for something that does not exist."""


class CalculationFault(TwcapError):
    """One of twcap's guards on its own work has tripped. Nothing is published."""
