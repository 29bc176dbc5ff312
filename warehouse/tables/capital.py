"""Capital instruments, subsidiaries, and the ledger items of own funds."""

from warehouse.schema import Column, Kind, LedgerItem, Table

AT1_KINDS = {
    "perpetual_noncumulative_preferred": "永續非累積特別股",
    "undated_noncumulative_bond": "無到期日非累積次順位債券",
}
UNDATED_TIER2_KINDS = {
    "perpetual_cumulative_preferred": "永續累積特別股",
    "undated_cumulative_bond": "無到期日累積次順位債券",
}
DATED_KINDS = {
    "convertible_bond": "可轉換之次順位債券",
    "long_term_bond": "長期次順位債券",
    "dated_preferred": "非永續特別股",
}


def _amount(name: str, chinese: str, about: str) -> Column:
    return Column(name, Kind.AMOUNT, chinese, about, required=True, minimum=0)


def _local_minimum(name: str, chinese: str) -> Column:
    about = "A foreign subsidiary's own minimum; Taiwan's, where its country has not adopted Basel III."
    return Column(name, Kind.RATE, chinese, about, minimum=0, maximum=0.3)


CAPITAL_INSTRUMENTS = Table(
    "capital_instruments",
    "資本工具",
    "The bank's own Additional Tier 1 and Tier 2 issues.",
    key=("instrument_id",),
    columns=(
        Column("instrument_id", Kind.TEXT, "工具編號", "The bank's own id.", required=True),
        Column(
            "kind",
            Kind.CODE,
            "種類",
            "The first two are Additional Tier 1. List `common_stock` only where it has a `parent_tier`: "
            "it then moves from the ledger's equity to that tier.",
            required=True,
            choices=AT1_KINDS | UNDATED_TIER2_KINDS | DATED_KINDS | {"common_stock": "普通股"},
        ),
        _amount("amount", "金額", "The amount outstanding with its share premium, before any run-off."),
        Column("issue_date", Kind.DATE, "發行日", "It counts from this day.", required=True),
        Column("maturity_date", Kind.DATE, "到期日", "Or the first call that needs no approval."),
        Column("redeemed_date", Kind.DATE, "贖回日", "It counts for nothing from this day."),
        Column(
            "status",
            Kind.CODE,
            "資格",
            "`qualifying` meets Article 10 or 11, `phase_out` is admitted by Article 13, and `ineligible` "
            "covers the rest, Article 12(1) included.",
            required=True,
            choices={"qualifying": "合格", "phase_out": "過渡期遞減", "ineligible": "不合格"},
        ),
        Column(
            "call_date",
            Kind.DATE,
            "提前贖回日",
            "Its first call, or in phase-out a call that the bank did not exercise.",
        ),
        Column(
            "lacks_only_loss_absorption",
            Kind.FLAG,
            "僅不符損失吸收條件",
            "In phase-out: its only fault is that it does not rank with common stock in a resolution.",
            default=False,
        ),
        Column(
            "parent_tier",
            Kind.CODE,
            "金控母公司籌資工具類別",
            "The holding company bought it with an issue of its own in this tier, or in `none`. The lower tier "
            "applies (Article 12(2)). Blank where the parent raised common stock, or nothing.",
            choices={"at1": "其他第一類資本", "tier2": "第二類資本", "none": "非資本工具"},
            added=True,
        ),
        Column(
            "parent_maturity_date",
            Kind.DATE,
            "金控母公司籌資工具到期日",
            "Of that issue, if it is dated Tier 2.",
            added=True,
        ),
    ),
)

SUBSIDIARIES = Table(
    "subsidiaries",
    "子公司",
    "Consolidated subsidiaries with outside holders. Used on the consolidated basis only.",
    key=("subsidiary_id",),
    columns=(
        Column("subsidiary_id", Kind.TEXT, "子公司編號", "The bank's own id.", required=True),
        Column(
            "kind",
            Kind.CODE,
            "種類",
            "Only a bank's or a bills finance company's outside capital counts.",
            required=True,
            choices={"bank": "銀行", "bills": "票券", "other": "其他"},
        ),
        _amount("rwa", "加權風險性資產", "Its own risk-weighted assets."),
        _amount("consolidated_rwa", "合併加權風險性資產", "Its part of the group's risk-weighted assets."),
        _amount("cet1", "普通股權益第一類資本", "Its Common Equity Tier 1."),
        _amount("at1", "其他第一類資本", "Its Additional Tier 1."),
        _amount("tier2", "第二類資本", "Its Tier 2."),
        _amount("minority_cet1", "非控制普通股權益", "The part of `cet1` held outside the group."),
        _amount("minority_at1", "非控制其他第一類資本", "The part of `at1` held outside the group."),
        _amount("minority_tier2", "非控制第二類資本", "The part of `tier2` held outside the group."),
        Column("country", Kind.COUNTRY, "國家", "Where it is incorporated.", default="TW"),
        _local_minimum("minimum_cet1_ratio", "當地普通股權益比率"),
        _local_minimum("minimum_tier1_ratio", "當地第一類資本比率"),
        _local_minimum("minimum_total_ratio", "當地資本適足率"),
    ),
)

TABLES = (CAPITAL_INSTRUMENTS, SUBSIDIARIES)


def _buffer(name: str, chinese: str, about: str) -> Column:
    return Column(name, Kind.RATE, chinese, about, default=0, minimum=0, maximum=0.2)


SETTINGS = (
    _buffer("countercyclical_buffer", "抗景氣循環緩衝資本", "Required under Article 6."),
    _buffer(
        "systemic_buffer",
        "系統性重要銀行緩衝資本",
        "The part of Article 7's buffer that is due by now. With a year of designation, the higher applies.",
    ),
    Column(
        "systemic_designation_year",
        Kind.YEAR,
        "系統性重要銀行指定年度",
        "The year of designation. Article 7's buffer is then built up by the end of each of the next four years.",
        minimum=2000,
        maximum=2100,
    ),
    _buffer("supervisory_add_on", "監理審查額外資本", "Required under Article 18."),
)

COMMON_EQUITY = (
    "common_stock",
    "share_premium",
    "stock_subscribed",
    "other_capital_surplus",
    "legal_reserve",
    "special_reserve",
    "retained_earnings",
    "other_equity",
)
LEDGER_ITEMS = (
    LedgerItem("common_stock", "普通股股本", "Common stock."),
    LedgerItem("share_premium", "普通股股本溢價", "Share premium on common stock."),
    LedgerItem("stock_subscribed", "預收普通股股本", "Advance receipts for common stock."),
    LedgerItem("other_capital_surplus", "其他資本公積", "Other capital surplus.", signed=True),
    LedgerItem("legal_reserve", "法定盈餘公積", "Legal reserve."),
    LedgerItem("special_reserve", "特別盈餘公積", "Special reserve."),
    LedgerItem("retained_earnings", "累積盈餘", "Retained earnings; a deficit is negative.", signed=True),
    LedgerItem("other_equity", "其他權益項目", "Other equity, before treasury stock.", signed=True),
    LedgerItem("cash_flow_hedge_gain", "現金流量避險利益", "Effective hedges; a loss is negative.", signed=True),
    LedgerItem("prepaid_pension", "預付退休金", "Defined benefit assets."),
    LedgerItem("pension_dtl", "預付退休金遞延所得稅負債", "Deferred tax liability on those assets."),
    LedgerItem("pension_shortfall", "確定福利負債提列不足數", "Defined benefit liabilities not provided for."),
    LedgerItem("treasury_stock", "庫藏股", "Own common stock bought back, as a positive amount."),
    LedgerItem("own_shares_indirect", "間接持有自身普通股", "Own common stock held indirectly."),
    LedgerItem("own_shares_committed", "約定買回自身普通股", "Own common stock that it must buy back."),
    LedgerItem("own_at1_bought_back", "買回自身其他第一類資本", "Own Additional Tier 1 bought back."),
    LedgerItem("own_tier2_bought_back", "買回自身第二類資本", "Own Tier 2 bought back."),
    LedgerItem("goodwill", "商譽", "Goodwill."),
    LedgerItem("goodwill_dtl", "商譽遞延所得稅負債", "Deferred tax liability on goodwill."),
    LedgerItem("other_intangibles", "其他無形資產", "Other intangibles, and rights to use intangibles."),
    LedgerItem("intangibles_dtl", "無形資產遞延所得稅負債", "Deferred tax liability on other intangibles."),
    LedgerItem("dta_future_profit", "視未來獲利之遞延所得稅資產", "Deferred tax assets that need future profit."),
    LedgerItem("dta_temporary_differences", "暫時性差異遞延所得稅資產", "Those from temporary differences."),
    LedgerItem("offsettable_dtl", "可互抵遞延所得稅負債", "Offsettable deferred tax liabilities not listed above."),
    LedgerItem("own_credit_gain", "本身信用風險變動利益", "On own liabilities; a loss is negative.", signed=True),
    LedgerItem("fvoci_gains", "FVOCI未實現利益", "Gross FVOCI gains, except on `holdings`."),
    LedgerItem("fvoci_losses", "FVOCI未實現損失", "Gross FVOCI losses. They stay in equity and offset no gain."),
    LedgerItem("provision_shortfall", "備抵呆帳提列不足數", "Under the standardised approach."),
    LedgerItem("provisions_above_expected_loss", "超過預期損失之備抵呆帳", "Under the standardised approach."),
    LedgerItem(
        "provisions_in_liabilities",
        "帳列負債之準備",
        "The part of `provisions_above_expected_loss` and `irb_general_provisions` that is booked as a liability, "
        "such as guarantee reserves. For reconciliation.",
    ),
    LedgerItem("first_adoption_property_gains", "不動產首次適用保留盈餘增加數", "From adopting IFRS."),
    LedgerItem("property_revaluation_surplus", "不動產重估增值", "Within other equity. Article 9 deducts it."),
    LedgerItem("securitisation_gain_on_sale", "證券化交易出售收益", "Gains on sale that no listed deal states."),
    LedgerItem("valuation_shortfall", "評價準備提列不足數", "Market risk valuation adjustments not booked."),
    LedgerItem("investment_property_gains", "投資性不動產增值利益", "Gross fair value gains."),
    LedgerItem("sale_leaseback_gains", "不動產售後租回利益", "On sales from 2012 whose lease still runs."),
    LedgerItem("industrial_bank_investments", "工業銀行直接投資及不動產", "Made as an industrial bank."),
    LedgerItem("other_cet1_deductions", "其他普通股權益扣除數", "Required by other rules or the supervisor."),
    LedgerItem("other_at1_deductions", "其他第一類資本其他扣除數", "Likewise, from Additional Tier 1."),
    LedgerItem("other_tier2_deductions", "第二類資本其他扣除數", "Likewise, from Tier 2."),
    LedgerItem("net_worth", "淨值", "For Article 8. If absent, common equity less treasury stock.", signed=True),
)
