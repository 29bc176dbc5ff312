"""What a return is for: a quarter and a basis."""

import calendar
import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime
from typing import Self
from zoneinfo import ZoneInfo

from warehouse.errors import WrongCall
from warehouse.language import listed, phrase

BASES = ("solo", "consolidated")
BASIS_NAMES = {"solo": phrase("solo"), "consolidated": phrase("consolidated")}
FIRST_YEAR = 2013
MINGUO_EPOCH = 1911
_MINGUO_YEARS = 200  # a greater number, such as 202, is a Western year mistyped
TIMEZONE = "Asia/Taipei"
_YEAR = r"(?:(?:中華)?民國|西元)?([0-9]{3,4})"
_QUARTER = re.compile(_YEAR + r"(?:年度?)?-?(?:Q([1-4])|第?([1-4一二三四])季)")
_DAY = re.compile(_YEAR + r"(?:[-/.年]([0-9]{1,2})[-/.月]([0-9]{1,2})日?|([0-9]{2})([0-9]{2}))")


def today() -> date:
    return datetime.now(ZoneInfo(TIMEZONE)).date()


def parse_day(text: str) -> date:
    """As in 2023-02-20, 112/2/20, 1120220 or 民國112年2月20日."""
    if match := _DAY.fullmatch(_plain(text)):
        year, month, day = map(int, filter(None, match.groups()))
        with suppress(ValueError):
            return date(_western(year), month, day)
    raise WrongCall(phrase("{text!r} is not a date: write it like 2026-11-13 or 115/11/13", text=text))


def _plain(text: str) -> str:
    """Without spaces or full-width characters."""
    return "".join(unicodedata.normalize("NFKC", text).upper().split())


def _western(year: int) -> int:
    return year + MINGUO_EPOCH if year < _MINGUO_YEARS else year


@dataclass(frozen=True, order=True)
class Period:
    year: int
    quarter: int

    @classmethod
    def parse(cls, text: str) -> Self:
        """As in 2022Q4, 111Q4 or 民國111年第4季."""
        match = _QUARTER.fullmatch(_plain(text))
        if not match:
            raise WrongCall(phrase("{text!r} is not a quarter: write it like 2026Q3 or 115Q3", text=text))
        year = _western(int(match[1]))
        if year < FIRST_YEAR:
            raise WrongCall(
                phrase("{text} is before {first_year}Q1, when these rules began", text=text, first_year=FIRST_YEAR)
            )
        return cls(year, int(unicodedata.numeric(match[2] or match[3])))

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
            raise WrongCall(
                phrase("{basis!r} is not a basis: use {bases}", basis=self.basis, bases=listed(BASES, " or "))
            )

    def __str__(self) -> str:
        """Plain text, which `spoken` knows again."""
        return str(phrase("{period} {basis}", period=self.period, basis=BASIS_NAMES[self.basis]))
