"""附表三 and KM1 (DIS20): capital, RWA and the ratios, beside those of earlier quarters."""

from collections.abc import Iterator

from assets.engine.results import Heading
from assets.forms.formula import Formula, least, total
from assets.forms.layout import THOUSANDS_AND_PERCENT, Block, Label, Row, Style
from assets.review import names
from assets.review.disclosure.book import Book
from assets.review.disclosure.codes import RATIOS
from assets.review.disclosure.template import (
    NOT_AVAILABLE,
    Template,
    Tie,
    When,
    column,
    heading,
    in_return,
    line,
    lines_of,
    ratio,
)
from assets.review.disclosure.views import BUFFERS

FLOORS = (Heading.RWA_OUTPUT_FLOOR, Heading.RWA_IRB_FLOOR)
RATIO_NAMES = {level: names.RATIOS[level] for level in ("cet1", "tier1", "total")}
BUFFERS_NOTE = Label(
    "本辦法第 5 條之最低比率已含留存緩衝資本，即最低資本適足率超過 8% 之部分；主管機關個別要求之加計比率不予列示。",
    "Article 5's minimum ratios include the conservation buffer, which is the minimum total ratio's excess over 8%. "
    "A supervisory add-on is not shown.",
)
_ratios, _key = lines_of(RATIOS), lines_of("KM1")


def conservation_buffer(book: Book) -> Formula:
    return book.parameter("ratios.minimum", "total") - book.parameter("ratios.capital_charge")


def buffer(name: str) -> Formula:
    return total(BUFFERS, "rate", buffer=f"{name}_buffer")


def cet1_available(book: Book, *ratios: Formula) -> Formula:
    """What is left once CET1 has also made up whatever the lower tiers lack of their minimums."""
    minimums = (book.parameter("ratios.minimum", level) - conservation_buffer(book) for level in RATIO_NAMES)
    return least(*(held - minimum for held, minimum in zip(ratios, minimums, strict=True)))


def ratio_ties(*ratios: Formula) -> Iterator[Tie]:
    """Of the three capital ratios, and then the leverage ratio."""
    for name, shown in zip([*RATIO_NAMES, "leverage"], ratios, strict=False):
        yield Tie(f"{name}_ratio", (shown, in_return(f"{name}_ratio")))


def _lay_out_ratios(book: Book) -> list[Block]:
    rows = [
        heading("自有資本", "Own funds"),
        line("1", "普通股權益第一類資本淨額", "Common Equity Tier 1", in_return("cet1")),
        line("2", "非普通股權益之其他第一類資本淨額", "Additional Tier 1", in_return("at1")),
        line("3", "第二類資本淨額", "Tier 2", in_return("tier2")),
        line("4", "自有資本合計數", "Total own funds", _ratios(1, 2, 3), Style.TOTAL),
        heading("加權風險性資產", "Risk-weighted assets"),
        line("5", "信用風險", "Credit risk", in_return("credit", "rwa")),
        line("6", "作業風險", "Operational risk", in_return("operational", "rwa")),
        line("7", "市場風險", "Market risk", in_return("market", "rwa")),
        line("7a", "產出下限調整數", "Added by the output floor", book.rows_posted(Heading.RWA_OUTPUT_FLOOR)),
        line("8", "加權風險性資產合計數", "Total RWA", _ratios(5, 6, 7, "7a"), Style.TOTAL),
        ratio("9", *RATIO_NAMES["cet1"], _ratios(1) / _ratios(8)),
        ratio("10", *RATIO_NAMES["tier1"], _ratios(1, 2) / _ratios(8)),
        ratio("11", *RATIO_NAMES["total"], _ratios(4) / _ratios(8)),
        heading("槓桿比率", "Leverage"),
        line("12", "第一類資本淨額", "Tier 1", _ratios(1, 2)),
        line("13", "暴險總額", "Exposure measure", in_return("leverage_exposure")),
        ratio("14", "槓桿比率", "Leverage ratio", _ratios(12) / _ratios(13)),
    ]
    solo, consolidated = ("本行", "Solo"), ("合併", "Consolidated")
    return [Block([column("a", *solo), column("b", *solo), *(column(key, *consolidated) for key in "cd")], rows)]


def _capital_ratios() -> Iterator[Row]:
    for capital, (chinese, english) in enumerate(RATIO_NAMES.values(), 1):
        yield ratio(f"{capital + 4}", chinese, english, _key(capital) / _key(4))
        yield ratio(f"{capital + 4}b", f"{chinese}（適用下限前）", f"{english}, pre-floor", _key(capital) / _key("4a"))


def _lay_out_key_metrics(book: Book) -> list[Block]:
    rows = [
        heading("可用資本（金額）", "Available capital"),
        line("1", "普通股權益第一類資本（CET1）", "Common Equity Tier 1", in_return("cet1")),
        line("2", "第一類資本", "Tier 1", in_return("tier1")),
        line("3", "資本總額", "Total capital", in_return("total_capital")),
        heading("加權風險性資產（金額）", "Risk-weighted assets"),
        line("4", "加權風險性資產總額", "Total RWA", in_return("total", "rwa")),
        line("4a", "加權風險性資產總額（適用下限前）", "Total RWA, pre-floor", _key(4) - book.rows_posted(*FLOORS)),
        heading("風險基礎資本比率（占加權風險性資產之百分比）", "Risk-based capital ratios"),
        *_capital_ratios(),
        heading("其他普通股權益第一類資本之緩衝要求（占加權風險性資產之百分比）", "Additional CET1 buffers"),
        ratio("8", "留存緩衝資本要求", "Capital conservation buffer", conservation_buffer(book)),
        ratio("9", "抗景氣循環緩衝資本要求", "Countercyclical buffer", buffer("countercyclical")),
        ratio("10", "系統性重要銀行之額外資本要求", "G-SIB or D-SIB requirement", buffer("systemic")),
        ratio("11", "銀行特定緩衝資本要求合計（8＋9＋10）", "Total CET1 buffers", _key(8, 9, 10)),
        ratio(
            "12",
            "符合最低資本要求後可用之普通股權益第一類資本",
            "CET1 available after the minimums",
            cet1_available(book, _key(5), _key(6), _key(7)),
        ),
        heading("槓桿比率", "Leverage ratio"),
        line("13", "槓桿比率暴險總額", "Exposure measure", in_return("leverage_exposure")),
        ratio("14", "槓桿比率（2／13）", "Leverage ratio", _key(2) / _key(13)),
        ratio("14c", "槓桿比率（有價證券融資交易資產採平均值）", "With mean SFT assets", NOT_AVAILABLE),
        heading("流動性覆蓋比率（LCR）", "Liquidity coverage ratio"),
        line("15", "合格高品質流動性資產總額", "High-quality liquid assets", NOT_AVAILABLE),
        line("16", "淨現金流出總額", "Net cash outflow", NOT_AVAILABLE),
        ratio("17", "流動性覆蓋比率", "LCR", NOT_AVAILABLE),
        heading("淨穩定資金比率（NSFR）", "Net stable funding ratio"),
        line("18", "可用穩定資金總額", "Available stable funding", NOT_AVAILABLE),
        line("19", "應有穩定資金總額", "Required stable funding", NOT_AVAILABLE),
        ratio("20", "淨穩定資金比率", "NSFR", NOT_AVAILABLE),
    ]
    quarters = ("本季", "前一季", "前二季", "前三季", "前四季")
    return [
        Block([column("abcde"[back], name, f"T-{back}" if back else "T") for back, name in enumerate(quarters)], rows)
    ]


TEMPLATES = (
    Template(
        RATIOS,
        Label("資本適足比率", "Capital adequacy ratios"),
        _lay_out_ratios,
        ties=lambda _: [
            Tie("4", (_ratios(4), total("figures", "total_capital"))),
            Tie("8", (_ratios(8), total("figures", "rwa_total"))),
            *ratio_ties(*map(_ratios, (9, 10, 11, 14))),
        ],
        notes=[Label("第 7a 列為原表所無。", "The printed table has no row 7a.")],
        unit=THOUSANDS_AND_PERCENT,
        periods={
            "a": When(0, "solo"),
            "b": When(4, "solo"),
            "c": When(0, "consolidated"),
            "d": When(4, "consolidated"),
        },
    ),
    Template(
        "KM1",
        Label("主要指標", "Key metrics"),
        _lay_out_key_metrics,
        ties=lambda _: [Tie("4", (_key(4), total("figures", "rwa_total"))), *ratio_ties(*map(_key, (5, 6, 7, 14)))],
        notes=[
            BUFFERS_NOTE,
            Label(
                "預期信用損失過渡安排及央行準備金豁免之各列不適用，未予列示。",
                "The rows for transitional expected credit loss and exempt central bank reserves are left out.",
            ),
        ],
        unit=THOUSANDS_AND_PERCENT,
        periods={col: When(back) for back, col in enumerate("abcde")},
    ),
)
