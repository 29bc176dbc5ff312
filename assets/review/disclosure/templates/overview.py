"""OV1 (DIS20): RWA by risk. Where the return has its own worksheet OV1, the rows that both have are its cells."""

from collections.abc import Iterator
from dataclasses import replace

from assets.engine.results import Heading, headings
from assets.forms.formula import Cell, Formula, total
from assets.forms.layout import Block, Label, Row, Style
from assets.review.disclosure.book import Book
from assets.review.disclosure.template import (
    NOT_AVAILABLE,
    OWN,
    Template,
    Tie,
    When,
    column,
    in_return,
    line,
    lines_of,
    ratio,
)
from assets.review.disclosure.templates.key_metrics import FLOORS
from assets.review.disclosure.views import FUND_APPROACHES, IRB, STANDARDISED
from assets.rules.counterparty.settlement import DELIVERIES

BOOKED = ("on", "off")
BY_COMPONENTS = ("foundation", "advanced", "either")
_FUNDS = {
    "12": Label("基金股權投資－透視法", "Funds, look-through"),
    "13": Label("基金股權投資－授權基礎法", "Funds, mandate-based"),
    "14": Label("基金股權投資－備用法", "Funds, fall-back"),
    "14a": Label("基金股權投資－混合法", "Funds, mixed"),
}
_WEIGHED = (*STANDARDISED, *IRB)
in_overview = lines_of("OV1")


def _worked(book: Book, key: str, otherwise: Formula) -> Formula:
    cell = Cell("OV1", key, "rwa")
    return cell if book.has(cell) else otherwise


def _credit(book: Book) -> list[Row]:
    def under_irb(*approaches: str) -> Formula:
        return book.summed(IRB, "rwa", balance=BOOKED, irb_approach=approaches)

    told_apart = "either" not in book.distinct(IRB, "irb_approach", balance=BOOKED)
    foundation, advanced = (under_irb(name) if told_apart else NOT_AVAILABLE for name in BY_COMPONENTS[:2])
    standardised = book.summed([Heading.RWA_STANDARDISED], "rwa", balance=BOOKED) - in_overview(*_FUNDS)
    whole = in_overview(2, 3, 4, 5) if told_apart else in_overview(2, 4) + under_irb(*BY_COMPONENTS)
    return [
        line("1", "信用風險（不含交易對手信用風險）", "Credit risk, without CCR", whole, Style.TOTAL),
        line("2", "其中：標準法（SA）", "of which standardised", _worked(book, "credit/standardised", standardised)),
        line("3", "其中：基礎內部評等法（F-IRB）", "of which foundation IRB", foundation),
        line("4", "其中：法定分類法", "of which slotting", under_irb("slotting")),
        line("5", "其中：進階內部評等法（A-IRB）", "of which advanced IRB", advanced),
    ]


def _counterparty(book: Book) -> list[Row]:
    def derivatives(*methods: str) -> Formula:
        return book.summed(_WEIGHED, "rwa", item="derivatives", venue="bilateral", method=methods)

    whole = _worked(book, "counterparty", book.summed(_WEIGHED, "rwa", balance="counterparty") - in_overview(15))
    return [
        line("6", "交易對手信用風險", "Counterparty credit risk", whole, Style.TOTAL),
        line("7", "其中：標準法（SA-CCR 或當期暴險額法）", "of which SA-CCR or CEM", derivatives("sa_ccr", "cem")),
        line("8", "其中：內部模型法（IMM）", "of which IMM", derivatives("model")),
        line("9", "其中：其他", "of which other", in_overview(6) - in_overview(7, 8)),
    ]


def _securitisation(book: Book) -> list[Row]:
    parts = {
        "17": ("內部評等法或監理公式法", "SEC-IRBA or the formula", Heading.RWA_SECURITISATION_FORMULA),
        "18": ("外部評等法或評等基礎法，含內部評估法", "SEC-ERBA or RBA, and IAA", Heading.RWA_SECURITISATION_RATINGS),
        "19": ("標準法", "standardised", Heading.RWA_SECURITISATION_STANDARDISED),
    }
    return [
        line("16", "銀行簿之證券化暴險", "Securitisation, banking book", in_overview(*parts), Style.TOTAL),
        *(
            line(key, f"其中：{chinese}", f"of which {english}", book.rows_posted(posted))
            for key, (chinese, english, posted) in parts.items()
        ),
    ]


def _lay_out(book: Book) -> list[Block]:
    def posted(key: str, *wanted: Heading) -> Formula:
        return _worked(book, key, book.rows_posted(*wanted))

    unmodelled = (each for each in headings("rwa_market") if each is not Heading.RWA_MARKET_MODEL)
    equity = book.summed(IRB, "rwa", balance=BOOKED, irb_approach="equity")
    rate = Cell("OV1", "rate", "rwa")
    rows = [
        *_credit(book),
        *_counterparty(book),
        line("10", "信用評價調整風險（CVA）", "CVA risk", posted("cva", Heading.RWA_CVA)),
        line("11", "採簡易風險權數法或內部模型法之權益證券", "Equity, simple weights or models", equity),
        *(
            line(key, *label, book.summed([Heading.RWA_STANDARDISED], "rwa", segment=name))
            for (key, label), name in zip(_FUNDS.items(), FUND_APPROACHES, strict=True)
        ),
        line("15", "交割風險", "Settlement risk", book.summed(STANDARDISED, "rwa", item=DELIVERIES)),
        *_securitisation(book),
        line("20", "市場風險", "Market risk", in_overview(21, 22), Style.TOTAL),
        line("21", "其中：標準法（SA）", "of which standardised", posted("market/standardised", *unmodelled)),
        line("22", "其中：內部模型法（IMA）", "of which models", posted("market/model", Heading.RWA_MARKET_MODEL)),
        line("23", "交易簿與銀行簿間移轉之資本計提", "Switches between the books", NOT_AVAILABLE),
        line("24", "作業風險", "Operational risk", posted("operational", Heading.RWA_OPERATIONAL)),
        line("25", "低於扣除門檻之金額", "Below the thresholds", posted("thresholds", Heading.RWA_BELOW_THRESHOLDS)),
        ratio("26", "產出下限比率", "Output floor applied", rate if book.has(rate) else None),
        line("27", "下限之調整（適用過渡上限前）", "Floor adjustment, before any cap", book.rows_posted(*FLOORS)),
        line("28", "下限之調整（適用過渡上限後）", "Floor adjustment, after any cap", in_overview(27)),
        line("29", "總計", "Total", in_overview(1, 6, 10, 11, *_FUNDS, 15, 16, 20, 24, 25, 28), Style.TOTAL),
    ]
    charge = book.parameter("ratios.capital_charge")
    charged = [
        row if row.shown else replace(row, cells={**row.cells, "c": Cell("OV1", row.key, OWN) * charge}) for row in rows
    ]
    rwa = ("加權風險性資產", "RWA")
    return [Block([column("a", *rwa), column("b", *rwa), column("c", "最低資本要求", "Minimum capital")], charged)]


def _ties(_: Book) -> Iterator[Tie]:
    yield Tie("16", (in_overview(16), total("figures", "rwa_securitisation")))
    yield Tie("20", (in_overview(20), in_return("market", "rwa")))
    yield Tie("24", (in_overview(24), in_return("operational", "rwa")))
    yield Tie("29", (in_overview(29), in_return("total", "rwa")))
    yield Tie("29 less 28", (in_overview(29) - in_overview(28), Cell("KM1", "4a", OWN)))


TEMPLATES = (
    Template(
        "OV1",
        Label("加權風險性資產概況", "Overview of RWA"),
        _lay_out,
        _ties,
        notes=[
            Label(
                "第 9 列含有價證券融資交易及集中結算；第 25 列含所有未扣除之金融相關事業投資，不限適用 250% 者；"
                "依 2021 版規定，第 27、28 列為內部評等法之資本底限。第 23 列未計入總計。",
                "Row 9 has securities financing and central clearing. Row 25 has all undeducted holdings in financial "
                "firms, not only those at 250%. Under the 2021 edition rows 27 and 28 are the IRB capital floor. "
                "The total leaves out row 23.",
            )
        ],
        periods={"a": When(0), "b": When(1)},
    ),
)
