"""Names and codes are compared without regard to case, spacing or punctuation."""

import re
import unicodedata
from collections.abc import Mapping


def folded(name: str) -> str:
    return re.sub(r"[\s_\-]+", "", unicodedata.normalize("NFKC", name)).casefold()


def spellings(chinese_by_name: Mapping[str, str]) -> dict[str, str]:
    """Each name, by its folded English and Chinese spellings."""
    return {folded(spelling): name for name, chinese in chinese_by_name.items() for spelling in (chinese, name)}
