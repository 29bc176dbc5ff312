"""The assets behind a securitisation."""

from warehouse.labels import LABELS
from warehouse.schema import Column, Kind, Table, fraction
from warehouse.tables.credit import OFF_BALANCE_PRODUCTS
from warehouse.tables.irb import APPROACHES

CREDIT_LINES = {
    "retail_uncommitted": "零售非承諾額度",
    "retail_committed": "零售承諾額度",
    "non_retail_uncommitted": "非零售非承諾額度",
    "non_retail_committed": "非零售承諾額度",
}
_UNDRAWN_PRODUCTS = ("commitment_cancellable", "commitment_short", "commitment_long", "card_line_revolving")

_POOL_ASSET = (
    Column("asset_id", Kind.TEXT, "資產編號", "The bank's own id.", required=True),
    Column("deal_id", Kind.TEXT, "交易編號", "Its deal.", required=True, references="deals"),
    Column("obligor_id", Kind.TEXT, "債務人編號", "Any id. Blanks in a deal count as one obligor."),
    Column("amount", Kind.AMOUNT, "暴險額", "Exposure at default, before provisions.", required=True, minimum=0),
    Column("provision", Kind.AMOUNT, "備抵呆帳", "For a pool on the bank's books.", default=0, minimum=0),
    Column(
        "undrawn",
        Kind.AMOUNT,
        "未動用額度",
        "In an originator's pool, the line's undrawn part, unless `amount` allows for it.",
        default=0,
        minimum=0,
        added=True,
    ),
    Column(
        "undrawn_product",
        Kind.CODE,
        "未動用額度種類",
        "It sets the conversion factor of the undrawn part.",
        default="commitment_long",
        choices={name: OFF_BALANCE_PRODUCTS[name] for name in _UNDRAWN_PRODUCTS},
        added=True,
    ),
    Column(
        "kind",
        Kind.CODE,
        "資產種類",
        "`capital_instrument` is one that a financial firm issued.",
        default="loan",
        choices={
            "loan": "放款",
            "other_claim": "其他債權",
            "securitisation": "證券化暴險",
            "resecuritisation": "再證券化暴險",
            "capital_instrument": "金融相關事業資本工具",
        },
    ),
    Column("approach", Kind.CODE, "計提方法", "The bank's approach to it. Blank is the deal's.", choices=APPROACHES),
    Column(
        "risk_weight",
        Kind.RATE,
        "風險權數",
        "Its standardised weight, under the edition in force.",
        minimum=0,
        maximum=12.5,
    ),
    Column(
        "irb_class",
        Kind.CODE,
        "暴險類型",
        "Needed with a `pd`. It also places a pool that returns to the books, where blank is corporate.",
        choices={
            "sovereign": "主權國家",
            "bank": "銀行",
            "corporate": "企業",
            "mortgage": "住宅抵押貸款",
            "revolving": "合格循環零售",
            "other_retail": "其他零售",
        },
    ),
    Column("effective_maturity", Kind.NUMBER, "有效到期期間", "In years. Blank is the foundation value.", minimum=0),
    fraction("pd", "違約機率", "Its probability of default."),
    fraction("lgd", "違約損失率", "Its loss given default."),
    Column(
        "annual_sales",
        Kind.AMOUNT,
        "年營業額",
        "Under IRB, the obligor's, as in `counterparties`.",
        minimum=0,
        added=True,
    ),
    Column("large_financial", Kind.FLAG, "大型或未受監理金融機構", "Under IRB, as in `counterparties`.", added=True),
    fraction("dilution_loss", "稀釋風險預期損失", "Expected dilution, where one reserve covers dilution and default."),
    Column("maturity_date", Kind.DATE, "到期日", "The latest is the maturity of a synthetic deal's pool."),
    Column(
        "credit_line",
        Kind.CODE,
        "額度性質",
        "For early amortisation. Blank is a committed non-retail line.",
        default="non_retail_committed",
        choices={**CREDIT_LINES, "term": "定期貸款"},
    ),
)

TABLES = (
    Table(
        "pool_assets",
        "資產池",
        "All the assets behind a deal, or none of them. Keep them out of `exposures`.",
        key=("asset_id",),
        columns=(*_POOL_ASSET, *LABELS),
    ),
)
