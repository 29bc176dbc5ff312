"""Forms 1-A and 1-C: the ratios, and the risks behind them."""

from assets.reporting.form import Book, Form, Tie, carried, parameter, posted
from assets.reporting.formula import Cell, Formula, add, total
from assets.reporting.layout import AMOUNT, Block, Column, Label, Row, Shown, Style
from assets.results import Heading


def _ratios(row: str, col: str = "amount") -> Cell:
    return Cell("1-A", row, col)


def _risks(row: str) -> Cell:
    return Cell("1-C", row, "amount")


def _line(
    key: str, chinese: str, english: str, formula: Formula, style: Style = Style.PLAIN, shown: Shown | None = None
) -> Row:
    return Row(key, Label(chinese, english), {"amount": formula}, style=style, shown=shown)


def _lay_out_ratios(book: Book) -> list[Block]:
    def risk(key: str, chinese: str, english: str) -> Row:
        charge = _ratios(key, "rwa") * parameter(book, "ratios.capital_charge")
        return Row(key, Label(chinese, english), {"rwa": carried("1-A", key), "charge": charge})

    def ratio(key: str, chinese: str, english: str, capital: Formula, base: Formula) -> Row:
        return _line(key, chinese, english, capital / base, Style.TOTAL, Shown.PERCENT)

    risks = [
        risk("credit", "(1)、(5) 信用風險", "Credit risk"),
        risk("operational", "(2)、(6) 作業風險", "Operational risk"),
        risk("market", "(3)、(7) 市場風險", "Market risk"),
    ]
    all_risks = {"rwa": add(_ratios(row.key, "rwa") for row in risks)}
    rwa, tier1 = _ratios("total", "rwa"), _ratios("cet1") + _ratios("at1")
    exposure = carried("1-A", "leverage_exposure")
    return [
        Block(
            [
                Column("rwa", Label("加權風險性資產", "Risk-weighted assets")),
                Column("charge", Label("最低資本計提", "Minimum capital")),
            ],
            [*risks, Row("total", Label("(4) 合計＝(1)＋(2)＋(3)", "Total"), all_risks, style=Style.TOTAL)],
            Label("加權風險性資產（表 1-C）", "Risk-weighted assets"),
        ),
        Block(
            [AMOUNT],
            [
                _line("cet1", "(8) 普通股權益第一類資本淨額", "Common Equity Tier 1", carried("1-A", "cet1")),
                _line("at1", "(9) 非普通股權益之其他第一類資本淨額", "Additional Tier 1", carried("1-A", "at1")),
                _line("tier2", "(10) 第二類資本淨額", "Tier 2", carried("1-A", "tier2")),
                _line(
                    "total_capital",
                    "(11) 自有資本合計＝(8)＋(9)＋(10)",
                    "Own funds",
                    tier1 + _ratios("tier2"),
                    Style.TOTAL,
                ),
            ],
            Label("自有資本（表 1-B）", "Own funds"),
        ),
        Block(
            [Column("amount", Label("比率", "Ratio"))],
            [
                ratio("cet1_ratio", "(12) 普通股權益比率＝(8)／(4)", "CET1 ratio", _ratios("cet1"), rwa),
                ratio("tier1_ratio", "(13) 第一類資本比率＝【(8)＋(9)】／(4)", "Tier 1 ratio", tier1, rwa),
                ratio(
                    "total_ratio", "(14) 資本適足率＝(11)／(4)", "Total capital ratio", _ratios("total_capital"), rwa
                ),
            ],
            Label("最低資本比率", "Capital ratios"),
        ),
        Block(
            [AMOUNT],
            [
                _line("tier1", "(15) 第一類資本淨額＝(8)＋(9)", "Tier 1", tier1),
                _line("leverage_exposure", "(16) 暴險總額", "Exposure measure", exposure),
                ratio(
                    "leverage_ratio",
                    "(17) 槓桿比率＝(15)／(16)",
                    "Leverage ratio",
                    _ratios("tier1"),
                    _ratios("leverage_exposure"),
                ),
            ],
            Label("槓桿比率（表 7-A）", "Leverage ratio"),
        ),
    ]


_CREDIT = Label("(1) 信用風險加權風險性資產總額", "Credit RWA")
_OPERATIONAL = Label("(2) 作業風險之資本計提", "Operational risk")
_MARKET = Label("(3) 市場風險之資本計提", "Market risk")
_CREDIT_LINES = {
    "standardised": Label("標準法（A）（表 2-A）", "Standardised approach"),
    "irb": Label("內部評等法（B）（表 3-A）", "IRB approach"),
    "cva": Label("信用評價調整風險（CVA）（C）（表 2-F）", "CVA risk"),
    "securitisation_standardised": Label("證券化—標準法（D）（表 4-A-1,表 4-A-2）", "Securitisation, standardised"),
    "securitisation_ratings": Label("證券化—評等基礎法（E）（表 4-B-1,表 4-B-2）", "Securitisation, ratings-based"),
    "securitisation_formula": Label(
        "證券化—監理公式法（F）（表 4-C-1,表 4-C-2）", "Securitisation, supervisory formula"
    ),
}
_MARKET_LINES = {
    "market_rate": Label("利率風險 市場風險應計提資本（G）（表 6-A）", "Interest rate risk"),
    "market_equity": Label("權益證券風險 市場風險應計提資本（H）（表 6-B）", "Equity risk"),
    "market_fx": Label("外匯風險 市場風險應計提資本（I）（表 6-C）", "Foreign exchange risk"),
    "market_commodity": Label("商品風險 市場風險應計提資本（J）（表 6-D）", "Commodity risk"),
    "market_options": Label("選擇權採簡易法處理 市場風險應計提資本（K）（表 6-E）", "Options, simplified method"),
    "market_model": Label("內部模型法（表 6-F）", "Internal models (a line that the form does not print)"),
}


def _lay_out_risks(book: Book) -> list[Block]:
    def parts(lines: dict[str, Label], group: Label) -> list[Row]:
        return [Row(key, label, {"amount": carried("1-C", key)}, group) for key, label in lines.items()]

    def result(key: str, chinese: str, english: str, formula: Formula, group: Label, number: int) -> Row:
        return Row(key, Label(chinese, english), {"amount": formula}, group, Style.TOTAL, note=f"【表 1-A,({number})】")

    to_rwa = parameter(book, "ratios.charge_to_rwa")
    credit, market = (add(map(_risks, lines)) for lines in (_CREDIT_LINES, _MARKET_LINES))
    rows = [
        *parts(_CREDIT_LINES, _CREDIT),
        result("credit", "(1)＝(A)＋(B)＋(C)＋(D)＋(E)＋(F)", "Credit RWA", credit, _CREDIT, 1),
        result(
            "operational_charge",
            "作業風險之資本計提（表 5-A 至 5-E）",
            "Capital charge",
            carried("1-C", "operational"),
            _OPERATIONAL,
            6,
        ),
        result(
            "operational",
            "轉換為作業風險性資產（2）×12.5",
            "Operational RWA",
            _risks("operational_charge") * to_rwa,
            _OPERATIONAL,
            2,
        ),
        *parts(_MARKET_LINES, _MARKET),
        result("market_charge", "(3)＝(G)＋(H)＋(I)＋(J)＋(K)", "Capital charge", market, _MARKET, 7),
        result("market", "轉換為市場風險性資產（3）×12.5", "Market RWA", _risks("market_charge") * to_rwa, _MARKET, 3),
    ]
    return [Block([AMOUNT], rows, stub=Label("風險類別／項目", "Risk and item"))]


FORMS = (
    Form(
        "1-A",
        Label("自有資本與風險性資產比率及槓桿比率計算表", "Capital ratios and leverage ratio"),
        reads=("figures",),
        lay_out=_lay_out_ratios,
        ties=[
            Tie("figures", "(4)", (_ratios("total", "rwa"), total("figures", "rwa_total"))),
            *(
                Tie("figures", name, (_ratios(name), total("figures", name)))
                for name in ("total_capital", "cet1_ratio", "tier1_ratio", "total_ratio", "leverage_ratio")
            ),
        ],
        notes=[Label("自有資本均已減除資本扣除項目。", "Own funds are net of deductions.")],
        unit=Label("單位：新臺幣千元；%", "NT$ thousand; %"),
    ),
    Form(
        "1-C",
        Label(
            "信用風險加權風險性資產、作業風險暨市場風險資本計提彙總表",
            "Credit RWA, and operational and market risk charges",
        ),
        reads=(),
        lay_out=_lay_out_risks,
        ties=[
            Tie("1-A", "(1)", (_risks("credit"), total("figures", "rwa_credit")), line="credit"),
            Tie("1-A", "(2)", (_risks("operational"), posted(Heading.RWA_OPERATIONAL)), line="operational"),
            Tie("1-A", "(3)", (_risks("market"), total("figures", "rwa_market")), line="market"),
            Tie("1-A", "(6)", (_risks("operational_charge"), _ratios("operational", "charge"))),
            Tie("1-A", "(7)", (_risks("market_charge"), _ratios("market", "charge"))),
        ],
    ),
)
