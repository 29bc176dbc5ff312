"""Codes, flags, ratings, countries and currencies. Each reader raises a ValueError that says what it expected."""

import gettext
import re
from collections.abc import Callable, Mapping
from functools import cache
from typing import TypeVar

from warehouse.language import phrase
from warehouse.language.naming import codes_named
from warehouse.ratings import AGENCIES, AGENCY_NAMES, rating_symbol
from warehouse.reading.mapping import as_code
from warehouse.reading.names import folded, spellings
from warehouse.schema import Column, Kind

_Meaning = TypeVar("_Meaning")

_FLAGS = {True: ("true", "t", "yes", "y", "1", "是", "有"), False: ("false", "f", "no", "n", "0", "否", "無")}
# Other names for a code, in whichever column has it.
_ALSO = {
    "1": ("新台幣元",),
    "1000": ("1,000", "仟元", "新台幣千元", "新台幣仟元", "thousand", "thousands"),
    "1000000": ("1,000,000", "佰萬元", "新台幣百萬元", "million", "millions"),
    "standardised": ("standardized",),
    "international_organisation": ("international_organization",),
    "long": ("long_term",),
    "short": ("short_term",),
}
# What follows an agency's name in its full title, once folded.
_COMPANY = "(?:,|ratings?|services?|inc|ltd|limited|llc|corp|corporation|信評|信用評等|股份|有限|公司)*"
_CURRENCIES = {
    "TWD": ("NTD", "NT$", "NT", "新台幣", "台幣"),
    "USD": ("US$", "美元", "美金"),
    "CNY": ("RMB", "人民幣"),
    "JPY": ("日圓", "日幣", "日元"),
    "EUR": ("歐元",),
    "HKD": ("HK$", "港幣", "港元"),
    "GBP": ("英鎊",),
    "AUD": ("澳幣", "澳元"),
    "CAD": ("加幣", "加拿大幣"),
    "CHF": ("瑞士法郎",),
    "NZD": ("紐幣", "紐西蘭幣"),
    "SGD": ("新加坡幣",),
    "ZAR": ("南非幣",),
    "XAU": ("黃金",),
}
# Everyday names that ISO 3166 does not list.
_COUNTRIES = {
    "TW": ("台灣", "本國", "ROC", "Republic of China"),
    "CN": ("中國大陸", "大陸", "PRC"),
    "KR": ("韓國", "南韓"),
    "GB": ("UK",),
    "AU": ("澳洲",),
}


def code_reader(column: Column) -> Callable[[str], str | bool]:
    match column.kind:
        case Kind.FLAG:
            return _one_of(_by_spelling(_FLAGS), phrase("true or false (是 or 否)"))
        case Kind.RATING:
            return _rating
        case Kind.COUNTRY:
            return _country
        case Kind.CURRENCY:
            return _currency
        case _ if column.choices == AGENCIES:
            return _agency
        case _:
            also = _by_spelling({code: _ALSO[code] for code in column.choices if code in _ALSO})
            return _one_of(
                also | spellings(column.choices),
                phrase(
                    "This is no code of {column}. Use one of: {choices}. A table's own codes can be given "
                    "under `codes` in the mapping file.",
                    column=column.name,
                    choices=codes_named(column.choices),
                ),
            )


def _by_spelling(names: Mapping[_Meaning, tuple[str, ...]]) -> dict[str, _Meaning]:
    return {folded(name): meaning for meaning, others in names.items() for name in others}


_CURRENCY_NAMES, _COUNTRY_NAMES = _by_spelling(_CURRENCIES), _by_spelling(_COUNTRIES)


def _one_of(meanings: Mapping[str, str | bool], expected: str) -> Callable[[str], str | bool]:
    def read(text: str) -> str | bool:
        # A column of numbers with blanks in it is often saved as 1.0.
        spelling = re.sub(r"^(\d+)\.00?$", r"\1", folded(text))
        if spelling not in meanings:
            raise ValueError(expected)
        return meanings[spelling]

    return read


def _agency(text: str) -> str:
    names = spellings(AGENCIES) | _by_spelling(AGENCY_NAMES)
    for name, code in names.items():
        if re.fullmatch(re.escape(name) + _COMPANY, folded(text)):
            return code
    raise ValueError(phrase("one of: {choices}", choices=codes_named(AGENCIES)))


def _rating(text: str) -> str:
    if symbol := rating_symbol(text):
        return symbol
    raise ValueError(phrase("a rating that a recognised agency gives, or NR"))


def _currency(text: str) -> str:
    if code := _CURRENCY_NAMES.get(folded(text)) or _letters(text, 3):
        return code
    raise ValueError(phrase("a three-letter currency code such as TWD"))


def _country(text: str) -> str:
    if code := _COUNTRY_NAMES.get(folded(text)) or _letters(text, 2) or _iso_countries().get(folded(text)):
        return code
    raise ValueError(phrase("a country's code or name, such as TW, TWN or 台灣"))


def _letters(text: str, count: int) -> str | None:
    letters = as_code(text).upper()
    return letters if len(letters) == count and letters.isascii() and letters.isalpha() and letters != "NAN" else None


@cache
def _iso_countries() -> dict[str, str]:
    import pycountry

    chinese = gettext.translation("iso3166-1", pycountry.LOCALES_DIR, ["zh_TW"]).gettext
    return {
        folded(spelling): country.alpha_2
        for country in pycountry.countries
        for field in ("alpha_3", "name", "common_name", "official_name")
        if (name := dict(country).get(field))
        for spelling in (name, chinese(name))
    }
