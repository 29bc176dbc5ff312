"""Form 1-B. Its balances and shortfalls are formulas of their own, so its ties test the waterfall a second way."""

from assets.capital.adjustments import COMMON_EQUITY
from assets.capital.holdings import uses_thresholds
from assets.capital.tiers import TIERS
from assets.reporting.form import Book, Form, Tie, parameter
from assets.reporting.formula import Cell, Constant, Formula, add, greatest, total
from assets.reporting.layout import AMOUNT, Block, Label, Row, Style

_EQUITY = (
    Label("普通股股本", "Common stock"),
    Label("資本公積—普通股股本溢價", "Share premium"),
    Label("預收普通股股本", "Advance receipts for common stock"),
    Label("資本公積—其他", "Other capital surplus"),
    Label("法定盈餘公積", "Legal reserve"),
    Label("特別盈餘公積", "Special reserve"),
    Label("累積盈餘", "Retained earnings"),
    Label("其他權益項目", "Other equity"),
)
_FIRST_ADOPTION = "不動產首次適用國際會計準則時，以公允價值或重估價值作為認定成本產生之保留盈餘增加數"
_FVOCI = "透過其他綜合損益按公允價值衡量之金融資產之未實現利益（非屬金融相關事業資本工具及 TLAC 債務工具）"
_INVESTMENT_PROPERTY = "投資性不動產後續衡量採公允價值模式所認列之增值利益"
_ADJUSTMENTS_TO_10 = {
    "cash_flow_hedge_gain": Label("1. 現金流量避險中屬避險有效部分之避險工具利益及損失", "Cash flow hedges"),
    "pension": Label(
        "2. 預付退休金或員工福利負債準備中屬確定福利計畫所提列之確定福利負債之提列不足數",
        "Pension assets and shortfall",
    ),
    "own_shares": Label("3. 銀行自行買回其所發行之資本工具（庫藏股）", "Own shares"),
    "intangibles": Label("4. 商譽及其他無形資產", "Goodwill and other intangibles"),
    "dta_future_profit": Label(
        "5. 視銀行未來獲利狀況而定之遞延所得稅資產", "Deferred tax assets that need future profit"
    ),
    "own_credit_gain": Label(
        "6. 銀行之負債因其本身信用風險之變動所認列之未實現損失或利益", "Own credit gains and losses"
    ),
    "fvoci_gains": Label(f"7. {_FVOCI}", "FVOCI gains"),
    "provision_shortfall": Label("8. 營業準備及備抵呆帳提列不足數", "Provision shortfall"),
    "first_adoption_property_gains": Label(f"9. {_FIRST_ADOPTION}", "Property gains on adopting IFRS"),
    "securitisation_gain_on_sale": Label("10. 證券化交易出售收益", "Securitisation gain on sale"),
}
_ADJUSTMENTS_TO_14 = {
    "valuation_shortfall": Label("12. 評價準備提列不足數（市場風險）", "Valuation shortfall"),
    "investment_property_gains": Label(f"13. {_INVESTMENT_PROPERTY}", "Investment property gains"),
    "sale_leaseback_gains": Label("14. 101 年 1 月 1 日後不動產售後租回利益", "Sale and leaseback gains"),
}
_AT1_KINDS = {
    "perpetual_noncumulative_preferred": Label(
        "永續非累積特別股（含其股本溢價）", "Perpetual non-cumulative preferred"
    ),
    "undated_noncumulative_bond": Label("無到期日非累積次順位債券", "Undated non-cumulative bonds"),
}
_TIER2_KINDS = {
    "perpetual_cumulative_preferred": Label("永續累積特別股（含其股本溢價）", "Perpetual cumulative preferred"),
    "undated_cumulative_bond": Label("無到期日累積次順位債券", "Undated cumulative bonds"),
    "convertible_bond": Label("可轉換之次順位債券", "Convertible bonds"),
    "long_term_bond": Label("長期次順位債券", "Long-term bonds"),
    "dated_preferred": Label("非永續特別股（含其股本溢價）", "Dated preferred"),
}
# The five deductions that reach all three tiers: (CET1's number, name, English).
_STEPS = {
    "reciprocal": (11, "對金融相關事業之相互投資", "Reciprocal holdings"),
    "non_significant": (15, "對金融相關事業之非重大投資", "Non-significant holdings"),
    "significant": (16, "對金融相關事業之重大投資", "Significant holdings"),
    "industrial_bank": (19, "工業銀行直接投資及投資不動產依規扣除數", "Industrial bank investments"),
    "other": (20, "其他資本扣除項目", "Other deductions"),
}
_CET1_NAMES = {"reciprocal": "對金融相關事業之相互投資及其未實現利益", "other": "其他依規定或監理要求應調整數"}
_TIER_NAMES = {"at1": Label("其他第一類資本", "Additional Tier 1"), "tier2": Label("第二類資本", "Tier 2")}
_DEDUCTED = {
    "cet1": Label("自普通股權益第一類資本扣除之金額", "Deducted from CET1"),
    "at1": Label("其他第一類資本工具", "Deducted from Additional Tier 1"),
    "tier2": Label("第二類資本工具及 TLAC 債務工具", "Deducted from Tier 2"),
}
_LOWER = {"cet1": "at1", "at1": "tier2"}
_ERAS = {
    "until_2021": Label("（110 年 12 月 31 日以前）", " (to 2021)"),
    "from_2022": Label("（111 年 1 月 1 日起）", " (from 2022)"),
}
# The balance of AT1 and of Tier 2 before each step, and after the last.
_BALANCES = "abcdef"


def at(tier: str, key: str) -> Cell:
    return Cell("1-B", f"{tier}/{key}", "amount")


def deducted(tier: str, step: str) -> Formula:
    """What a step takes off a tier directly."""
    return add(at(tier, f"{step}/{era}") for era in _ERAS) if step.startswith("significant") else at(tier, step)


def _row(tier: str, key: str, label: Label, formula: Formula, group: Label | None = None) -> Row:
    return Row(f"{tier}/{key}", label, {"amount": formula}, group)


def _balance(tier: str, key: str, chinese: str, english: str, formula: Formula) -> Row:
    return Row(f"{tier}/{key}", Label(chinese, english), {"amount": formula}, style=Style.TOTAL)


def _sum(rows: list[Row]) -> Formula:
    return add(Cell("1-B", row.key, "amount") for row in rows)


def _ledger(item: str) -> Formula:
    return total("ledger_items", "amount", item=item)


def _computed(tier: str, *lines: str) -> Formula:
    return total("own_funds", tier, line=lines)


def _shortfall(tier: str, step: str) -> Formula:
    """What a step asks of AT1 or Tier 2 beyond its balance."""
    before = at(tier, _BALANCES[list(_STEPS).index(step)])
    asked = deducted(tier, step) + deducted(tier, f"{step}_shortfall") if tier == "at1" else deducted(tier, step)
    return greatest(0, asked - before)


def _step_rows(book: Book, tier: str, step: str) -> list[Row]:
    number, name, english = _STEPS[step]
    group = (
        Label(f"{number}. {_CET1_NAMES.get(step, name)}", english)
        if tier == "cet1"
        else Label(f"{list(_STEPS).index(step) + 1}. {name}", english)
    )
    by_holding = step in ("reciprocal", "non_significant") or (step == "significant" and tier != "cet1")
    computed = _computed(tier, step, "pool_instruments") if step == "other" else _computed(tier, step)
    lines = {step: (_DEDUCTED[tier], total("holding_lines", tier, treatment=step) if by_holding else computed)}
    if lower := _LOWER.get(tier):
        label = Label(f"{_TIER_NAMES[lower].chinese}扣除不足數", f"Shortfall of {_TIER_NAMES[lower].english}")
        lines[f"{step}_shortfall"] = (label, _shortfall(lower, step))
    if step != "significant":
        return [_row(tier, key, label, formula, group) for key, (label, formula) in lines.items()]
    in_force = "from_2022" if uses_thresholds(book.period.end, book.rules) else "until_2021"
    return [
        _row(
            tier,
            f"{key}/{era}",
            Label(label.chinese + when.chinese, label.english + when.english),
            formula if era == in_force else Constant(0.0),
            group,
        )
        for era, when in _ERAS.items()
        for key, (label, formula) in lines.items()
    ]


def _cet1(book: Book) -> list[Row]:
    def adjustments(labels: dict[str, Label]) -> list[Row]:
        return [_row("cet1", key, label, _computed("cet1", key)) for key, label in labels.items()]

    equity = [_row("cet1", item, label, _ledger(item)) for item, label in zip(COMMON_EQUITY, _EQUITY, strict=True)]
    equity.insert(
        -1, _row("cet1", "minority", Label("非控制權益", "Minority interest"), total("minority_lines", "cet1"))
    )
    deferred_tax = Label("17. 暫時性差異產生之遞延所得稅資產超逾門檻數【(B)*10%】", "Deferred tax assets above 10%")
    combined = Label(
        "18. 對金融相關事業之重大普通股投資及暫時性差異產生之遞延所得稅資產，兩者合計數超過 15%門檻之應扣除數",
        "Significant common stock and deferred tax assets above 15%",
    )
    stages = {
        "a": [
            *adjustments(_ADJUSTMENTS_TO_10),
            *_step_rows(book, "cet1", "reciprocal"),
            *adjustments(_ADJUSTMENTS_TO_14),
        ],
        "b": _step_rows(book, "cet1", "non_significant"),
        "c": [
            *_step_rows(book, "cet1", "significant"),
            _row("cet1", "deferred_tax", deferred_tax, _computed("cet1", "deferred_tax")),
        ],
        "d": [
            _row("cet1", "combined", combined, _computed("cet1", "combined_significant", "combined_deferred_tax")),
            *_step_rows(book, "cet1", "industrial_bank"),
            *_step_rows(book, "cet1", "other"),
        ],
    }
    rows = [
        *equity,
        _balance("cet1", "equity", "普通股權益合計", "Common equity", _sum(equity)),
        Row("cet1/less", Label("減：法定調整項目", "Less: regulatory adjustments"), style=Style.HEADING),
    ]
    for before, (key, deductions) in zip(["equity", *stages], stages.items(), strict=False):
        name = (
            ("普通股權益第一類資本淨額", "Common Equity Tier 1")
            if key == "d"
            else ("經上述調整後之普通股權益第一類資本", "CET1 after the above")
        )
        rows += [
            *deductions,
            _balance("cet1", key, f"({key.upper()}) {name[0]}", name[1], at("cet1", before) - _sum(deductions)),
        ]
    return rows


def _instruments(tier: str, kinds: dict[str, Label]) -> list[Row]:
    labels = {
        "phase_out": Label(f"(1) 101 年 12 月 31 日前發行不符合{_TIER_NAMES[tier].chinese}條件者", "In phase-out"),
        "qualifying": Label("(2) 102 年 1 月 1 日之後發行者", "Qualifying"),
    }
    return [
        _row(tier, f"{kind}/{status}", label, total("instrument_lines", "counted", kind=kind, status=status), group)
        for kind, group in kinds.items()
        for status, label in labels.items()
    ]


def _tier2_reserves(book: Book) -> list[Row]:
    def share_of(item: str) -> Formula:
        return at("cet1", item) * parameter(book, f"capital.{item}_in_tier2")

    first_adoption = "first_adoption_property_gains"
    return [
        _row(
            "tier2",
            first_adoption,
            Label(_FIRST_ADOPTION, "Property gains on adopting IFRS"),
            at("cet1", first_adoption),
        ),
        _row("tier2", "fvoci_gains", Label(f"{_FVOCI}之 45%", "45% of FVOCI gains"), share_of("fvoci_gains")),
        _row(
            "tier2",
            "investment_property_gains",
            Label(f"{_INVESTMENT_PROPERTY}之 45%", "45% of investment property gains"),
            share_of("investment_property_gains"),
        ),
        _row(
            "tier2",
            "provisions",
            Label("營業準備及備抵呆帳", "Provisions, within their cap"),
            _computed("tier2", "provisions"),
        ),
    ]


def _lower_tier(book: Book, tier: str, own: list[Row]) -> list[Row]:
    name = _TIER_NAMES[tier]
    outside = Label("其他合併子公司發行非由母公司持有之資本", "Subsidiaries' capital held outside the group")
    gross = [*own, _row(tier, "minority", outside, total("minority_lines", tier))]
    rows = [
        *gross,
        _balance(tier, "a", f"(A) {name.chinese}合計", f"{name.english} before deductions", _sum(gross)),
        Row(f"{tier}/less", Label("減：", "Less:"), style=Style.HEADING),
    ]
    for step, before, after in zip(_STEPS, _BALANCES, _BALANCES[1:], strict=False):
        deductions = _step_rows(book, tier, step)
        chinese, english = ("淨額", name.english) if after == _BALANCES[-1] else ("餘額", "Balance")
        left = greatest(0, at(tier, before) - _sum(deductions))
        rows += [*deductions, _balance(tier, after, f"({after.upper()}) {name.chinese}{chinese}", english, left)]
    return rows


def _lay_out(book: Book) -> list[Block]:
    at1 = _lower_tier(book, "at1", _instruments("at1", _AT1_KINDS))
    tier2 = _lower_tier(book, "tier2", [*_instruments("tier2", _TIER2_KINDS), *_tier2_reserves(book)])
    return [
        Block([AMOUNT], _cet1(book), Label("(一) 普通股權益第一類資本", "Common Equity Tier 1")),
        Block([AMOUNT], at1, Label("(二) 其他第一類資本", "Additional Tier 1")),
        Block([AMOUNT], tier2, Label("(三) 第二類資本", "Tier 2")),
    ]


FORMS = (
    Form(
        "1-B",
        Label("自有資本計算表", "Own funds"),
        reads=("ledger_items", "instrument_lines", "minority_lines", "holding_lines", "own_funds"),
        lay_out=_lay_out,
        ties=[
            Tie("1-A", f"({number})", (at(tier, net), _computed(tier, "net")), line=tier)
            for number, tier, net in zip((8, 9, 10), TIERS, "dff", strict=True)
        ],
    ),
)
