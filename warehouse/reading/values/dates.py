"""Dates. What one date leaves open, the others in its column may decide."""

import re
import unicodedata
from collections.abc import Iterable
from datetime import date, datetime, time, timedelta, timezone

import polars as pl

from warehouse.language import phrase
from warehouse.period import MINGUO_EPOCH
from warehouse.reading.mapping import DateOrder

_EXPECTED = phrase("a date such as 2022-12-31, 2022/12/31, 20221231 or 111/12/31")
_YEARS = range(MINGUO_EPOCH + 1, 2200)  # outside these it is a system's stand-in for no date, such as 1900-01-01
_EXCEL_EPOCH = date(1899, 12, 30)
_MAC_EPOCH = date(1904, 1, 1)
_FIRST_SERIAL = 20_000  # 1954; a smaller number is likelier a count than one of Excel's dates
TAIPEI = timezone(timedelta(hours=8))
_UNDATED = {(9999, 12, 31), (999 + MINGUO_EPOCH, 12, 31)}
_MONTH_NAMES = "january february march april may june july august september october november december"
MONTHS = {name[:size]: month for month, name in enumerate(_MONTH_NAMES.split(), 1) for size in (3, 4, None)}

_CLOCK = re.compile(r"[ T:]+(?:[上下]午 ?)?\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[AP]M)?$", re.IGNORECASE)
_ZONED = re.compile(r"\d{4}-\d\d-\d\d[ T][\d:.]+(?:Z|[+-]\d\d:?(?:\d\d)?)")
_YEAR_FIRST = re.compile(r"(?P<era>(?:中華)?民國|西元)? *(\d{2,4}) *[-/.年] *(\d\d?) *[-/.月] *(\d\d?) *日?")
_PACKED = re.compile(r"(?P<era>(?:中華)?民國|西元)? *(\d{2,4})(\d\d)(\d\d)")
_YEAR_LAST = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4})")
_NAMED_MONTH = (
    re.compile(r"(?P<day>\d\d?)[-/ ]?(?P<month>[a-z]+)[-/,. ]*(?P<year>\d{4})", re.IGNORECASE),
    re.compile(r"(?P<month>[a-z]+)[-/. ]+(?P<day>\d\d?)[-/, ]+(?P<year>\d{4})", re.IGNORECASE),
)


def plain_dates(distinct: pl.Series) -> pl.Series | None:
    """The dates, if every one is plain enough to need no `DateReader`."""
    text = distinct.cast(pl.String)
    if text.str.contains(r"^1[0-9]{2}(?:[0-9]{4}|/[0-9]{2}/[0-9]{2})$").all():  # Minguo
        digits = text.str.replace_all("/", "").cast(pl.Int32) + MINGUO_EPOCH * 10_000
        days = digits.cast(pl.String).str.to_date("%Y%m%d", strict=False)
    else:
        days = text.str.to_date("%Y-%m-%d", strict=False)
    return None if days.has_nulls() or not days.dt.year().is_between(_YEARS[0], _YEARS[-1]).all() else days


class DateReader:
    """Reads the dates of one column, having seen all its distinct spellings."""

    def __init__(self, spellings: Iterable[str], order: DateOrder | None, from_1904: bool = False) -> None:
        self._epoch = _MAC_EPOCH if from_1904 else _EXCEL_EPOCH
        days = [_without_clock(text) for text in spellings]
        pairs = [(int(found[1]), int(found[2])) for found in map(_YEAR_LAST.fullmatch, days) if found]
        shown = {"day_first" for first, second in pairs if second <= 12 < first <= 31}
        shown |= {"month_first" for first, second in pairs if first <= 12 < second <= 31}
        self._orders = {order} if order else shown
        years = [found[2] for found in map(_year_first, days) if found]
        self._minguo = any(100 <= int(year) < 1000 for year in years)

    def __call__(self, text: str) -> date | None:
        """None is undated. A ValueError says what was expected."""
        year, month, day = self._parts(_without_clock(text))
        if (year, month, day) in _UNDATED:
            return None
        if year not in _YEARS:
            raise ValueError(
                phrase("a date from {first} to {last}, or 9999-12-31 for none", first=_YEARS[0], last=_YEARS[-1])
            )
        try:
            return date(year, month, day)
        except ValueError:
            raise ValueError(phrase("The calendar has no such day.")) from None

    def _parts(self, text: str) -> tuple[int, int, int]:
        if serial := re.fullmatch(r"(\d{5}|2958465|2957003)(?:\.\d+)?", text):
            if len(serial[1]) > 5:  # the last day of either count
                return date.max.timetuple()[:3]
            if int(serial[1]) < _FIRST_SERIAL:
                raise ValueError(_EXPECTED)
            return (self._epoch + timedelta(int(serial[1]))).timetuple()[:3]
        if found := _year_first(text):
            return self._year(found[2], found["era"]), int(found[3]), int(found[4])
        if found := _YEAR_LAST.fullmatch(text):
            return int(found[3]), *self._month_and_day(int(found[1]), int(found[2]))
        for pattern in _NAMED_MONTH:
            if (found := pattern.fullmatch(text)) and (month := MONTHS.get(found["month"].lower())):
                return int(found["year"]), month, int(found["day"])
        raise ValueError(_EXPECTED)

    def _year(self, digits: str, era: str | None) -> int:
        if int(digits) >= 1000 or era == "西元" or (len(digits) == 4 and int(digits) < 50):
            return int(digits)
        # Among Minguo dates 99/12/31 is one too, but 22/12/31 may be anything.
        if len(digits) == 2 and not era and not (self._minguo and int(digits) > 31):
            raise ValueError(phrase("a year of four digits, or a Minguo year of three, such as 099"))
        return int(digits) + MINGUO_EPOCH

    def _month_and_day(self, first: int, second: int) -> tuple[int, int]:
        if first == second or self._orders == {"month_first"}:
            return first, second
        if self._orders == {"day_first"}:
            return second, first
        if self._orders:
            raise ValueError(
                phrase(
                    "The column has some dates with the day first and some with the month first. Write them all "
                    "one way."
                )
            )
        raise ValueError(
            phrase(
                "The date does not show which is the day and which the month. Write 2022-12-31, or give "
                "`dates: day_first` or `month_first` in the mapping file."
            )
        )


def _year_first(text: str) -> re.Match[str] | None:
    return _YEAR_FIRST.fullmatch(text) or _PACKED.fullmatch(text.removesuffix(".0"))


def _without_clock(text: str) -> str:
    text = unicodedata.normalize("NFKC", text)
    if not _ZONED.fullmatch(text):
        return _CLOCK.sub("", text)
    try:
        moment = datetime.fromisoformat(text)
        # Midnight is a date in its own zone. Any other moment falls on the day that it is in Taipei.
        return (moment if moment.time() == time.min else moment.astimezone(TAIPEI)).date().isoformat()
    except (ValueError, OverflowError):
        return text[:10] if text.startswith("9999") else text
