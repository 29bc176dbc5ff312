"""What a return is for: a quarter and a basis."""

import calendar
import re
from dataclasses import dataclass
from datetime import date, datetime
from typing import Self
from zoneinfo import ZoneInfo

from warehouse.errors import WrongCall

BASES = ("solo", "consolidated")
FIRST_YEAR = 2013
MINGUO_EPOCH = 1911
TIMEZONE = "Asia/Taipei"


def today() -> date:
    return datetime.now(ZoneInfo(TIMEZONE)).date()


@dataclass(frozen=True, order=True)
class Period:
    year: int
    quarter: int

    @classmethod
    def parse(cls, text: str) -> Self:
        match = re.fullmatch(r"([0-9]{4})-?Q([1-4])", text.strip().upper())
        if not match:
            raise WrongCall(f"{text!r} is not a quarter: write it like 2022Q4")
        if int(match[1]) < FIRST_YEAR:
            raise WrongCall(f"{text} is before {FIRST_YEAR}Q1, when these rules began")
        return cls(int(match[1]), int(match[2]))

    @classmethod
    def containing(cls, day: date) -> Self:
        return cls(day.year, (day.month + 2) // 3)

    @property
    def end(self) -> date:
        """The reporting date."""
        month = self.quarter * 3
        return date(self.year, month, calendar.monthrange(self.year, month)[1])

    @property
    def minguo_date(self) -> str:
        return f"{self.year - MINGUO_EPOCH} 年 {self.end.month} 月 {self.end.day} 日"

    @property
    def last_complete_year(self) -> int:
        return self.year if self.quarter == 4 else self.year - 1

    def shifted(self, quarters: int) -> Self:
        year, index = divmod(self.year * 4 + self.quarter - 1 + quarters, 4)
        return type(self)(year, index + 1)

    def through(self, last: "Period") -> list[Self]:
        return [self.shifted(step) for step in range((last.year - self.year) * 4 + last.quarter - self.quarter + 1)]

    def __str__(self) -> str:
        return f"{self.year}Q{self.quarter}"


@dataclass(frozen=True, order=True)
class Filing:
    """The return for one quarter on one basis, of which there can be many revisions."""

    period: Period
    basis: str

    def __post_init__(self) -> None:
        if self.basis not in BASES:  # it names a folder
            raise WrongCall(f"{self.basis!r} is not a basis: use {' or '.join(BASES)}")

    def __str__(self) -> str:
        return f"{self.period} {self.basis}"
