"""The tranches of securitisations, and what the bank holds of them."""

from warehouse.labels import LABELS
from warehouse.schema import Column, Kind, Table, flag

FUNDED_KINDS = {"security": "受益證券或資產基礎證券", "interest_only_strip": "利息分割型應收款"}
FACILITY_KINDS = {"liquidity_facility": "流動性融資額度", "credit_enhancement": "信用增強額度"}
POSITION_KINDS = {
    **FUNDED_KINDS,
    **FACILITY_KINDS,
    "protection_sold": "提供信用保障",
    "servicer_advance": "服務機構預付現金額度",
    "swap": "利率或貨幣交換",
}
# These absorb losses before a more senior tranche does (Part 3, 肆 四(六)5).
ENHANCING_TRANCHES = {"note": "證券", "funded_reserve": "已提列準備金", "swap": "利率或貨幣交換"}


_TRANCHE = (
    Column("tranche_id", Kind.TEXT, "批次編號", "The bank's own id.", required=True),
    Column("deal_id", Kind.TEXT, "交易編號", "Its deal.", required=True, references="deals"),
    Column("rank", Kind.INTEGER, "順位", "1 is most senior. Equal ranks share losses.", required=True, minimum=1),
    Column(
        "amount",
        Kind.AMOUNT,
        "批次金額",
        "Outstanding, after losses. For a swap, its current value; nil if that is negative or cannot be measured.",
        required=True,
        minimum=0,
    ),
    Column(
        "kind",
        Kind.CODE,
        "批次種類",
        "The last two give no credit enhancement.",
        default="note",
        choices={**ENHANCING_TRANCHES, "interest_only_strip": "利息分割型應收款", "unfunded_reserve": "未提列準備金"},
    ),
    Column(
        "maturity_date",
        Kind.DATE,
        "到期日",
        "Its final legal maturity. Needed for an inferred rating, and for cover that has an end date.",
    ),
    Column(
        "effective_maturity",
        Kind.NUMBER,
        "有效到期期間",
        "From July 2025: M_T in years, held between one and five. Blank follows from `maturity_date`, or else is five.",
        minimum=0,
        added=True,
    ),
    Column(
        "ratings_eligible",
        Kind.FLAG,
        "評等合格",
        "False if its listed ratings are private, or leave out principal or interest.",
        default=True,
    ),
    Column(
        "rating_support",
        Kind.CODE,
        "評等所含信用支持",
        "Support in its rating: a guarantor's to the issuer, cover on this tranche alone, or the bank's own.",
        choices={
            "eligible_guarantor": "合格保證人",
            "ineligible_guarantor": "非合格保證人",
            "tranche_cover": "特定批次之抵減工具",
            "own_support": "銀行本身",
            "none": "無",
        },
    ),
    Column(
        "reference_tranche_id",
        Kind.TEXT,
        "參考批次編號",
        "A rated tranche that is subordinate to it in every respect, from which a rating is inferred. From July 2025 "
        "it may rank equally.",
        references="tranches",
    ),
)

_POSITION = (
    Column("position_id", Kind.TEXT, "部位編號", "The bank's own id.", required=True),
    Column("tranche_id", Kind.TEXT, "批次編號", "What it holds or supports.", required=True, references="tranches"),
    Column("kind", Kind.CODE, "部位種類", "What it is.", default="security", choices=POSITION_KINDS),
    Column(
        "amount",
        Kind.AMOUNT,
        "帳面金額",
        "The carrying amount before provisions; of a facility, its limit; of a swap, its potential future exposure.",
        required=True,
        minimum=0,
    ),
    Column("nominal", Kind.AMOUNT, "名目本金", "A security's face amount. Blank is its amount.", minimum=0),
    Column("market_value", Kind.AMOUNT, "現值", "A swap's current value, signed."),
    Column(
        "provision",
        Kind.AMOUNT,
        "特別損失準備",
        "Keep it out of the ledger's eligible provisions.",
        default=0,
        minimum=0,
    ),
    Column(
        "gain_on_sale",
        Kind.AMOUNT,
        "出售利益",
        "The part of a strip that is its deal's gain on sale.",
        default=0,
        minimum=0,
    ),
    Column("currency", Kind.CURRENCY, "幣別", "The denomination.", default="TWD"),
    flag("drawn", "已動用", "The drawn part of a facility or advance, which is on the balance sheet."),
    flag("eligible", "合格額度", "A liquidity facility or servicer advance meets every condition of an eligible one."),
    Column(
        "unrated",
        Kind.FLAG,
        "未評等",
        "The tranche's rating is not this position's, as with a facility behind rated paper. Blank is false, but "
        "for a liquidity facility to ABCP it is whichever weighs more.",
    ),
    flag(
        "senior_facility",
        "最優先額度",
        "A liquidity facility covers all senior claims, and is repaid before any other.",
    ),
    flag("second_loss_met", "符合第二損失條件", "In ABCP: well protected by the first loss, and of investment grade."),
    flag("highest_weight_allowed", "得採最高風險權數", "Under IRB, an eligible facility may use note 1 of form 4-C-1."),
    Column(
        "overlap_group", Kind.TEXT, "重疊額度群組", "Facilities of a deal that cover the same drawings share a name."
    ),
    Column(
        "abcp_exception",
        Kind.CODE,
        "非再證券化事由",
        "Why a position in an ABCP conduit is no re-securitisation: a facility for one pool that holds no "
        "securitisation; or a single class of paper, with a programme enhancement that is none or a full guarantee.",
        choices={
            "pool_specific": "特定資產池流動性融資額度",
            "plain_enhancement": "計畫信用增強非屬再證券化",
            "sponsor_guarantee": "贊助銀行完全保證",
        },
    ),
    Column("internal_rating", Kind.RATING, "內部評估等級", "A facility's IAA grade, on S&P's scale."),
    Column("first_internal_rating", Kind.RATING, "首次內部評估等級", "The grade that it first had."),
)

TRANCHES = Table(
    "tranches", "證券化批次", "Every tranche of a deal, whoever holds it.", key=("tranche_id",), columns=_TRANCHE
)
TABLES = (
    TRANCHES,
    Table(
        "securitisation_positions",
        "證券化部位",
        "What the bank holds of a tranche, or provides to it.",
        key=("position_id",),
        columns=(*_POSITION, *LABELS),
    ),
)
