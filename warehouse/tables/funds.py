"""Funds that the bank invests in, and what they hold or may hold."""

from warehouse.schema import Column, Kind, Table
from warehouse.tables.capital_holdings import HELD_INSTRUMENTS
from warehouse.tables.credit import PRODUCTS
from warehouse.tables.parties import BANK_GRADES, SECTORS

TABLES = (
    Table(
        "funds",
        "基金",
        "Funds and venture capital firms whose assets or mandate the bank knows.",
        key=("fund_id",),
        columns=(
            Column("fund_id", Kind.TEXT, "基金編號", "The bank's own id.", required=True),
            Column("total_assets", Kind.AMOUNT, "基金總資產", "Of the whole fund.", required=True, minimum=0),
            Column("net_assets", Kind.AMOUNT, "基金淨資產", "The whole fund's equity.", required=True, minimum=0),
            Column(
                "maximum_leverage",
                Kind.NUMBER,
                "槓桿倍數上限",
                "The most total assets over equity that the mandate allows. Needed where any row has a `limit`.",
                minimum=1,
            ),
            Column(
                "third_party",
                Kind.FLAG,
                "第三方計算",
                "The bank relies on another's account of the assets, and cannot look through them itself.",
                default=False,
            ),
        ),
    ),
    Table(
        "fund_assets",
        "基金資產",
        "What a whole fund holds (`amount`) or may hold (`limit`). Assets that no row accounts for take the fall-back "
        "weight. A derivative has two rows: a `derivative` for its counterparty, and an `underlying` one.",
        key=("asset_id",),
        columns=(
            Column("asset_id", Kind.TEXT, "資產編號", "The bank's own id.", required=True),
            Column("fund_id", Kind.TEXT, "基金編號", "The fund.", required=True, references="funds"),
            Column(
                "product",
                Kind.CODE,
                "產品",
                "As in `exposures`. `derivative` is the exposure to the counterparty of one.",
                required=True,
                choices=PRODUCTS | {"derivative": "衍生性商品交易對手暴險"},
            ),
            Column("amount", Kind.AMOUNT, "金額", "For look-through: what the fund holds.", minimum=0),
            Column(
                "limit",
                Kind.RATE,
                "投資比例上限",
                "For the mandate-based approach: the most that it may hold, over total assets.",
                minimum=0,
                maximum=10,
            ),
            Column(
                "counterparty_id",
                Kind.TEXT,
                "交易對手編號",
                "The obligor, in place of `sector`, `country` and `bank_grade`. Its rating counts if it is worse.",
                references="counterparties",
            ),
            Column("sector", Kind.CODE, "類別", "The obligor's, as in `counterparties`.", choices=SECTORS),
            Column("country", Kind.COUNTRY, "國家", "The obligor's."),
            Column("rating", Kind.RATING, "評等", "Long-term. Under a mandate, the worst allowed."),
            Column("currency", Kind.CURRENCY, "幣別", "The denomination.", default="TWD"),
            Column(
                "capital_instrument",
                Kind.CODE,
                "金融相關事業資本工具",
                "It is a financial firm's capital or TLAC, so the bank's share of it joins the deduction thresholds. "
                "Blank takes a financial firm's equity as `cet1`, and its subordinated debt as `at1`.",
                choices={name: HELD_INSTRUMENTS[name] for name in ("cet1", "at1", "tier2", "tlac")},
                added=True,
            ),
            Column("past_due", Kind.FLAG, "逾期", "It is past due.", default=False),
            Column(
                "underlying",
                Kind.FLAG,
                "衍生性商品標的",
                "The row is the notional of a derivative, and `product` is what it refers to, such as `equity`. "
                "It is weighted in full, and is no part of total assets.",
                default=False,
                added=True,
            ),
            Column(
                "listed", Kind.FLAG, "上市櫃", "From 2025: the equity trades on an exchange.", default=False, added=True
            ),
            Column("subordinated", Kind.FLAG, "次順位", "The debt is subordinated.", default=False, added=True),
            Column(
                "bank_grade", Kind.CODE, "銀行信用風險等級", "As in `counterparties`.", choices=BANK_GRADES, added=True
            ),
        ),
    ),
)
