"""The dates that titles and names give, by which another quarter's files show."""

import calendar
import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta

import polars as pl

from warehouse.findings import WARNING, finding
from warehouse.language import phrase
from warehouse.period import MINGUO_EPOCH, Period
from warehouse.reading.raw import Header
from warehouse.reading.values.dates import MONTHS
from warehouse.schema import Kind, Table

_EXPORTED_WITHIN = timedelta(days=62)  # an unlabelled date so soon after the quarter's end is the day of the export
_UNDATED_TABLES = ("settings", "account_map")  # kept from quarter to quarter, so a date names their version
_UUID = re.compile(r"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}", re.IGNORECASE)
_PRINTED = re.compile(
    r"(?:(?:列印|印表|印製|製表|製作|產製|產生|產出|出表|匯出|下載|執行)(?:日期?|時間|於)?|查詢時間"
    r"|(?:print|export|run|generat|creat|extract)(?:ed|ion)?[ _]?(?:date|time|on|at)"
    r"|printed|exported|generated)\W*(?:民國)?\W*$",
    re.IGNORECASE,
)
_AS_OF = re.compile(
    r"(?:資料|基準|截至|截止|帳務|結帳|會計日|營業日|as[ _]?(?:of|at)|reporting)\D{0,8}$", re.IGNORECASE
)
_RANGE_START = re.compile(
    r"\d[-\d/.年月日]* *(?:[-~至到]|to) *(?:民國)?$"
)  # the end of a range has the label of its start

_YEAR = r"(?<!\d)(?P<year>20[0-4]\d|0?1[0-3]\d)"
_MONTH, _DAY = r"(?P<month>0[1-9]|1[0-2])", r"(?P<day>[0-3]\d)"
_NAMED_MONTH = rf"(?<![a-z])(?P<month>{'|'.join(MONTHS)})(?![a-z])"
_QUARTER_END = r"(?=0331|0630|0930|1231)"
# From the most exact to the least. What one has matched is hidden from the rest.
_SHAPES = (
    rf"{_YEAR} *[-/._年] *(?P<month>\d\d?) *[-/._月] *(?P<day>\d\d?)(?!\d)日?",
    rf"{_YEAR}{_MONTH}{_DAY}(?=(?:\d{{4}}|\d{{6}})?(?!\d))",
    r"(?<!\d)(?P<day>\d\d?)[-/.](?P<month>\d\d?)[-/.](?P<year>20[0-4]\d)(?!\d)",
    rf"(?<!\d)(?P<day>\d\d?)[-/_ ]?{_NAMED_MONTH}[-/_,. ]*(?P<year>20[0-4]\d)(?!\d)",
    rf"{_NAMED_MONTH}[-/_. ]+(?P<day>\d\d?)[-/_, ]+(?P<year>20[0-4]\d)(?!\d)",
    rf"{_YEAR}[-_ ]?(?:年度?)? *(?:Q|第 *(?=. *季))(?P<quarter>[1-4一二三四])(?!\d)(?: *季)?",
    r"(?<![a-z])Q(?P<quarter>[1-4])[-_ /]?(?P<year>20[0-4]\d)(?!\d)",
    rf"{_YEAR} *年度? *(?P<month>\d\d?) *月",
    rf"{_YEAR}[-/._]{_MONTH}(?![\d/-])",
    rf"{_NAMED_MONTH}[-/_,. ]*(?P<year>20[0-4]\d)(?!\d)",
)
# In a title, such digits are as likely a report's or a branch's number.
_SHAPES_OF_NAMES = (
    rf"{_YEAR}{_MONTH}(?!\d)",
    rf"(?<!\d)(?P<year>[1-4]\d){_QUARTER_END}{_MONTH}{_DAY}(?!\d)",
    rf"(?<!\d){_QUARTER_END}{_MONTH}{_DAY}(?!\d)",
    r"(?<![a-z\d])(?P<year>20[1-4]\d|1[0-3]\d(?=年))(?![a-z\d])",
)


@dataclass(frozen=True)
class _Mention:
    words: str
    line: int | None
    first: date
    last: date
    printed: bool  # it is labelled as the day of the export
    as_of: bool  # it is labelled as the day of the balances


@dataclass(frozen=True)
class Caption:
    """The titles of one file or sheet, or its name."""

    table: Table
    file: str
    texts: Sequence[tuple[int | None, str]]  # a name has no line


def captions_of(header: Header, table: Table, file: str) -> list[Caption]:
    titles = [(line, " ".join(filter(None, row))) for line, row in header.above]
    name = [(None, _UUID.sub("", file))]
    return [] if table.name in _UNDATED_TABLES else [Caption(table, file, texts) for texts in (titles, name) if texts]


def other_dates(captions: Sequence[Caption], period: Period) -> list[pl.DataFrame]:
    expected = phrase(
        "A title or name gives another date than the reporting date, {day}. See whether the file is of "
        "another quarter.",
        day=period.end,
    )
    return [
        finding(expected, file=caption.file, line=mention.line, value=mention.words, severity=WARNING)
        for caption in captions
        if (mention := _at_odds(caption, period))
    ]


def _at_odds(caption: Caption, period: Period) -> _Mention | None:
    mentions = [each for line, text in caption.texts for each in _mentions(text, line, period)]
    ends = [period.end]
    if any(column.kind is Kind.YEAR for column in caption.table.columns):
        ends.append(date(period.last_complete_year, 12, 31))
    ends += [end - timedelta(max(end.weekday() - calendar.FRIDAY, 0)) for end in ends]  # the books close on a weekday
    telling = [each for each in mentions if each.as_of] or [each for each in mentions if not each.printed]
    if any(each.first <= end <= each.last for each in telling for end in ends):
        return None
    stale = (each for each in mentions if each.printed and each.last < min(ends))
    return next((each for each in telling if not _may_be_export_date(each, period)), None) or next(stale, None)


def _may_be_export_date(mention: _Mention, period: Period) -> bool:
    is_month_end = mention.first == mention.last and (mention.last + timedelta(1)).day == 1
    soon = period.end < mention.first and mention.last <= period.end + _EXPORTED_WITHIN
    return soon and not mention.as_of and not is_month_end


def _mentions(text: str, line: int | None, period: Period) -> Iterator[_Mention]:
    whole = left = unicodedata.normalize("NFKC", text)
    for shape in _SHAPES if line else (*_SHAPES, *_SHAPES_OF_NAMES):
        for found in re.finditer(shape, left, re.IGNORECASE):
            with suppress(ValueError):  # digits that are no date
                first, last = _span(found, period)
                before = whole[: found.start()]
                printed = bool(_PRINTED.search(before))
                as_of = bool(_AS_OF.search(_RANGE_START.sub("", before))) and not printed
                yield _Mention(found[0], line, first, last, printed, as_of)
                left = left[: found.start()] + "#" * len(found[0]) + left[found.end() :]


def _span(found: re.Match[str], period: Period) -> tuple[date, date]:
    """The first and last day of the year, quarter, month or day."""
    parts = found.groupdict()
    year = int(parts.get("year", period.year))
    year += 2000 if year < 100 else MINGUO_EPOCH if year < 1000 else 0
    first, last = 1, 12
    if quarter := parts.get("quarter"):
        last = 3 * int(unicodedata.numeric(quarter))
        first = last - 2
    elif month := parts.get("month"):
        first = last = MONTHS.get(month.lower()) or int(month)
    if "day" not in parts:
        return date(year, first, 1), date(year, last, calendar.monthrange(year, last)[1])
    day = int(parts["day"])
    if first > 12 and found.start("day") < found.start("month"):  # 12/31/2022
        first, day = day, first
    return date(year, first, day), date(year, first, day)
