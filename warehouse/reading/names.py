"""Names and codes are compared without regard to case, spacing or punctuation."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from difflib import SequenceMatcher
from functools import lru_cache

# A sign before a number and a point within one are no punctuation: -1 is not 1, and 1.000 is not 1000.
_IGNORED = re.compile(r"""[\s_'’"&*/()\u200b\ufeff]|(?<!^)-|-(?!\d)|(?<!\d)\.|\.(?!\d)""")
_QUALIFIER = re.compile(r"[(（\[].*[)）\]]|(?:[%％]|pct|percent)\s*$", re.IGNORECASE)


@lru_cache(maxsize=8192)
def folded(name: str) -> str:
    return _IGNORED.sub("", unicodedata.normalize("NFKC", name).strip()).casefold().replace("臺", "台")


def spellings(chinese_by_name: Mapping[str, str]) -> dict[str, str]:
    """Each name, by its folded English and Chinese spellings. A Chinese spelling that two names share means neither."""
    chinese = [folded(spelling) for spelling in chinese_by_name.values()]
    unique = {
        spelling: name for spelling, name in zip(chinese, chinese_by_name, strict=True) if chinese.count(spelling) == 1
    }
    return unique | {folded(name): name for name in chinese_by_name}


def resembles(written: str, names: Iterable[str]) -> bool:
    """Whether it is one of the names mistyped, cut short or added to."""
    text = folded(_QUALIFIER.sub("", written))
    return bool(text) and any(_resembles(text, folded(name)) for name in names)


def _resembles(text: str, name: str) -> bool:
    if sorted(text) == sorted(name) or name in (f"{text}date", f"{text}id", f"{text}日", f"{text}編號"):
        return True
    # One Chinese character says as much as several letters.
    shortest, least_alike = (5, 0.82) if name.isascii() else (2, 0.75)
    if len(name) >= shortest and (text.startswith(name) or (name.startswith(text) and len(text) >= shortest)):
        return True
    return SequenceMatcher(None, text, name).ratio() >= least_alike
