"""When a return is due (Regulations, Article 16)."""

import calendar
from datetime import date, timedelta
from typing import NamedTuple

from assets.rulebook import Rulebook
from warehouse.period import Period


class Deadlines(NamedTuple):
    deadline: date  # for the ratios, through the FSC's single reporting window
    reviewed_deadline: date | None  # for the forms as an accountant has reviewed them: half-years and years only


def deadlines_of(period: Period, rules: Rulebook) -> Deadlines:
    """In calendar days: a deadline that falls on a holiday is not moved."""
    if period.quarter in (1, 3):
        return Deadlines(period.end + timedelta(days=rules.count("filing.quarter_days")), None)
    reviewed = "filing.reviewed_year_months" if period.quarter == 4 else "filing.reviewed_half_year_months"
    return Deadlines(
        _month_end_after(period.end, rules.count("filing.half_year_months")),
        _month_end_after(period.end, rules.count(reviewed)),
    )


def _month_end_after(day: date, months: int) -> date:
    year, index = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, index + 1, calendar.monthrange(year, index + 1)[1])
