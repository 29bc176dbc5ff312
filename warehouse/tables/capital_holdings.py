"""Holdings in financial firms."""

from warehouse.labels import LABELS
from warehouse.schema import Column, Kind, Table
from warehouse.tables.market_model import OUTSIDE_MODEL

# From the most junior.
HELD_INSTRUMENTS = {
    "cet1": "普通股",
    "at1": "其他第一類資本",
    "tier2": "第二類資本",
    "tlac": "TLAC債務工具",
    "unclassified": "無法對應",
    "debt": "其他債務工具",
}


HOLDINGS = Table(
    "holdings",
    "金融相關事業投資",
    "Capital instruments and TLAC debt of financial firms, in both books. List them in no other table, and "
    "leave out those that `fund_assets` shows.",
    key=("holding_id",),
    columns=(
        Column("holding_id", Kind.TEXT, "投資編號", "The bank's own id.", required=True),
        Column("counterparty_id", Kind.TEXT, "交易對手編號", "The issuer.", required=True, references="counterparties"),
        Column(
            "instrument",
            Kind.CODE,
            "工具",
            "`unclassified` capital is taken as CET1. Other `debt` is TLAC if it has `tlac_evidence` and "
            "its issuer's `tlac_from` has come.",
            required=True,
            choices=HELD_INSTRUMENTS,
        ),
        Column(
            "book",
            Kind.CODE,
            "簿別",
            "Decides whether credit or market risk gets what is not deducted.",
            required=True,
            choices={"banking": "銀行簿", "trading": "交易簿"},
        ),
        Column("amount", Kind.AMOUNT, "帳面金額", "The carrying amount; short is negative.", required=True),
        Column(
            "listed", Kind.FLAG, "上市櫃", "The equity trades on a recognised exchange. Blank does not.", added=True
        ),
        Column("reciprocal", Kind.FLAG, "相互投資", "A cross-holding that inflates capital.", default=False),
        Column("maturity_date", Kind.DATE, "到期日", "For a short position, when the position ends."),
        Column("security", Kind.TEXT, "證券代號", "Shorts offset longs only in the same security."),
        Column(
            "held",
            Kind.CODE,
            "持有方式",
            "For an indirect or synthetic holding, `amount` is the bank's exposure to the instrument.",
            default="direct",
            choices={"direct": "直接", "indirect": "間接", "synthetic": "組合型"},
        ),
        Column(
            "unrealised_gain",
            Kind.AMOUNT,
            "未實現利益",
            "The FVOCI gain within the amount.",
            default=0,
            minimum=0,
        ),
        Column("underwriting_days", Kind.INTEGER, "承銷持有日數", "Working days held, if underwritten.", minimum=0),
        Column("merger_approved_until", Kind.DATE, "整併核准期限", "The end of an approved merger period."),
        Column(
            "tlac_evidence",
            Kind.CODE,
            "TLAC認定依據",
            "What shows other debt to be TLAC (Part 1, appendix 1).",
            choices={
                "prospectus": "公開說明書",
                "issuer_website": "官網公布",
                "issuer_statement": "發行方表明",
                "bail_in": "具吸收損失能力",
            },
        ),
        Column("currency", Kind.CURRENCY, "幣別", "The denomination.", default="TWD"),
        Column("market_country", Kind.COUNTRY, "市場國家", "Where a trading-book share trades. Blank is its issuer's."),
        Column("coupon", Kind.RATE, "票面利率", "Of trading-book debt. Blank is nil.", minimum=-0.1, maximum=0.5),
        Column("next_reset_date", Kind.DATE, "下次重訂價日", "Of trading-book debt at a floating rate."),
        Column(
            "security_maturity_date",
            Kind.DATE,
            "證券到期日",
            "Of trading-book debt, where a short position ends before the security does.",
        ),
        Column(
            "modified_duration",
            Kind.NUMBER,
            "修正存續期間",
            "Of trading-book debt, in years, for the duration method. Blank is estimated.",
            minimum=0,
            maximum=100,
        ),
        OUTSIDE_MODEL,
        *LABELS,
    ),
)

TABLES = (HOLDINGS,)
