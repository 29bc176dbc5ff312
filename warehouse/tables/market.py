"""Trading-book positions, and open currency and commodity positions."""

from dataclasses import replace

from warehouse.schema import Column, Kind, LedgerItem, Table
from warehouse.tables.frtb import TRANCHE_TERMS
from warehouse.tables.market_model import CORRELATION_TRADING, OUTSIDE_MODEL
from warehouse.tables.securitisation_positions import TRANCHES

GOLD = "XAU"
GOLD_NAMES = ("gold", "xau", "黃金")  # in lower case
SECURITISATIONS = {"securitisation": "證券化債務工具", "resecuritisation": "再證券化債務工具"}
_ISSUER_RISKS = {
    "government": "政府債務工具",
    "qualifying": "合格債務工具",
    "other": "其他非合格債務工具",
    "low_rated": "B+以下或債信不良",
    "none": "無個別風險",
}
# In the order of form 6-C2.
FX_KINDS = {
    "spot": "即期部位",
    "forward": "遠期部位",
    "guarantee": "確定會被執行之保證",
    "hedged_income": "已完全避險之未入帳損益",
    "other": "其他外幣損益項目",
}

_ID = Column("position_id", Kind.TEXT, "部位編號", "The bank's own id.", required=True)


def _amount(about: str) -> Column:
    return Column("amount", Kind.AMOUNT, "部位金額", f"{about} Short is negative.", required=True)


def _rate(name: str, chinese: str, about: str) -> Column:
    return Column(name, Kind.RATE, chinese, about, minimum=-0.1, maximum=0.5)


# The columns of `derivatives` that only market risk reads.
TRADING_COLUMNS = (
    Column(
        "book",
        Kind.CODE,
        "簿別",
        "Only trades in the trading book bear interest rate and equity risk.",
        choices={"banking": "銀行簿", "trading": "交易簿"},
    ),
    _rate("fixed_rate", "固定利率", "The coupon of the fixed leg, the underlying bond or the `currency` leg."),
    Column("next_reset_date", Kind.DATE, "下次重訂價日", "Of the floating leg; in a currency swap, of the first."),
    _rate("counter_fixed_rate", "相對幣別固定利率", "The coupon of the `counter_currency` leg."),
    Column(
        "counter_reset_date",
        Kind.DATE,
        "相對端下次重訂價日",
        "Of a floating `counter_currency` leg, or of the leg that a long basis swap pays.",
    ),
    Column(
        "issuer_id",
        Kind.TEXT,
        "標的發行人編號",
        "The issuer of the underlying bond, or the reference name.",
        references="counterparties",
    ),
    Column(
        "specific_risk",
        Kind.CODE,
        "個別風險類別",
        "Of that bond or name. Blank is derived; an interest rate trade with no `issuer_id` has none.",
        choices=_ISSUER_RISKS,
    ),
    Column("market_country", Kind.COUNTRY, "標的市場國家", "A share's or index's market. Blank offsets nothing."),
    Column(
        "holding_id",
        Kind.TEXT,
        "投資編號",
        "Its row in `holdings`, if it is a synthetic holding. That row then bears the underlying's risk.",
        references="holdings",
    ),
    Column(
        "hedged_position_id",
        Kind.TEXT,
        "被避險部位編號",
        "For the simplified method: the position that an option hedges, in the table of its asset class.",
    ),
    Column("delta", Kind.NUMBER, "Delta", "The buyer's, for each unit of `notional`: negative for a plain put."),
    Column(
        "gamma",
        Kind.AMOUNT,
        "Gamma金額",
        "The buyer's gamma for one unit, times the units and the square of the underlying's price.",
    ),
    Column("vega", Kind.AMOUNT, "Vega金額", "What the buyer gains if volatility rises by one percentage point."),
    Column("volatility", Kind.RATE, "隱含波動率", "The implied volatility.", minimum=0, maximum=5),
    OUTSIDE_MODEL,
    CORRELATION_TRADING,
)

RATE_POSITIONS = Table(
    "rate_positions",
    "利率部位",
    "Bonds, bills and other interest rate positions in the trading book. Leave out `derivatives` and `holdings`.",
    key=("position_id",),
    columns=(
        _ID,
        Column("currency", Kind.CURRENCY, "幣別", "Each currency has a ladder.", default="TWD"),
        _amount("The market value."),
        _rate("coupon", "票面利率", "The yearly coupon. Blank is taken as nil."),
        Column("maturity_date", Kind.DATE, "到期日", "The final maturity.", required=True),
        Column("next_reset_date", Kind.DATE, "下次重訂價日", "For a floating rate."),
        Column(
            "modified_duration",
            Kind.NUMBER,
            "修正存續期間",
            "In years, for the duration method. Blank is estimated from the coupon and term.",
            minimum=0,
            maximum=100,
        ),
        Column(
            "specific_risk",
            Kind.CODE,
            "個別風險類別",
            "Blank is derived from the issuer and the ratings, as is a class that they contradict.",
            choices=_ISSUER_RISKS | SECURITISATIONS,
        ),
        Column("issuer_id", Kind.TEXT, "發行人編號", "The issuer, or its guarantor.", references="counterparties"),
        Column("security", Kind.TEXT, "證券代號", "Positions in one issue net, and `ratings` may rate it."),
        Column("subordinated", Kind.FLAG, "次順位", "It gains nothing from its issuer's rating.", default=False),
        Column("distressed", Kind.FLAG, "債信不良", "The issuer has failed to pay.", default=False),
        Column(
            "role",
            Kind.CODE,
            "證券化角色",
            "Needed for a securitisation.",
            choices={"originator": "創始銀行", "investor": "非創始銀行"},
        ),
        Column("due_diligence_met", Kind.FLAG, "符合資訊要求", "Needed for a securitisation (Part 3, 參 二)."),
        Column(
            "self_supported",
            Kind.FLAG,
            "本行提供支援",
            "Asset-backed paper whose rating rests on the bank's own support, and so is not used.",
            default=False,
        ),
        Column(
            "deal_id",
            Kind.TEXT,
            "證券化交易編號",
            "One agency must rate all its held tranches, in both books.",
            added=True,
        ),
        *(replace(TRANCHES.column(name), added=True) for name in ("ratings_eligible", "rating_support")),
        *(replace(column, added=column.name not in ("approach", "most_senior")) for column in TRANCHE_TERMS),
        Column(
            "granular",
            Kind.FLAG,
            "分散資產群組",
            "Under IRB, to June 2025: six or more effective exposures.",
            default=False,
        ),
        Column(
            "capital_instruments_share",
            Kind.RATE,
            "資產池金融資本工具比例",
            "The share of a securitisation's pool that is financial firms' capital instruments.",
            default=0,
            minimum=0,
            maximum=1,
        ),
        OUTSIDE_MODEL,
        CORRELATION_TRADING,
    ),
)

EQUITY_POSITIONS = Table(
    "equity_positions",
    "權益證券部位",
    "Shares and the like in the trading book. Leave out `derivatives` and `holdings`.",
    key=("position_id",),
    columns=(
        _ID,
        Column("country", Kind.COUNTRY, "國家", "Its national market. Blank offsets no other security."),
        Column("security", Kind.TEXT, "證券代號", "The share or index. Blank nets with nothing."),
        _amount("The market value."),
        OUTSIDE_MODEL,
    ),
)

FX_POSITIONS = Table(
    "fx_positions",
    "外匯部位",
    "The whole bank's positions in foreign currencies and gold, in both books. `spot` is all assets less all "
    "liabilities, those in other tables included. Leave out the currency and gold trades in `derivatives`.",
    key=("position_id",),
    columns=(
        _ID,
        Column("currency", Kind.CURRENCY, "幣別", f"{GOLD} is gold.", required=True),
        _amount("In NT$ at the spot rate."),
        Column(
            "kind",
            Kind.CODE,
            "部位類別",
            "Its row on form 6-C2. `structural` asserts the supervisor's consent to leave it out.",
            default="spot",
            choices=FX_KINDS | {"structural": "結構性部位"},
        ),
        OUTSIDE_MODEL,
    ),
)

COMMODITY_POSITIONS = Table(
    "commodity_positions",
    "商品部位",
    "Commodities other than gold, in both books. Leave out `derivatives`.",
    key=("position_id",),
    columns=(
        _ID,
        Column(
            "commodity",
            Kind.TEXT,
            "商品名稱",
            "Positions in one commodity offset, whatever its case or spacing.",
            required=True,
        ),
        _amount("The quantity at the spot price."),
        Column("maturity_date", Kind.DATE, "到期日", "Blank is physical stock."),
        OUTSIDE_MODEL,
    ),
)

EXCHANGE_RATES = Table(
    "exchange_rates",
    "匯率",
    "Spot rates at the reporting date. They show forms 6-A to 6-A2-b in each currency, and change no charge.",
    key=("currency",),
    columns=(
        Column("currency", Kind.CURRENCY, "幣別", "A foreign currency.", required=True),
        Column("rate", Kind.NUMBER, "匯率", "NT$ for one unit of it.", required=True, minimum=0),
    ),
)

TABLES = (RATE_POSITIONS, EQUITY_POSITIONS, FX_POSITIONS, COMMODITY_POSITIONS, EXCHANGE_RATES)

SETTINGS = (
    Column(
        "rate_method",
        Kind.CODE,
        "利率風險計算方法",
        "How general interest rate risk is measured.",
        default="maturity",
        choices={"maturity": "到期法", "duration": "存續期間法"},
    ),
    Column(
        "commodity_method",
        Kind.CODE,
        "商品風險計算方法",
        "How commodity risk is measured.",
        default="simplified",
        choices={"simplified": "簡易法", "ladder": "期限別法"},
    ),
    Column(
        "option_method",
        Kind.CODE,
        "選擇權計算方法",
        "`delta_plus` needs each option's `delta`, `gamma`, `vega` and `volatility`.",
        default="simplified",
        choices={"simplified": "簡易法", "delta_plus": "敏感性分析法"},
    ),
)

LEDGER_ITEMS = (
    LedgerItem(
        "trading_securities",
        "交易簿有價證券",
        "The long securities in `rate_positions` and `equity_positions`. For reconciliation.",
    ),
)
