"""Securitisation deals in the banking book."""

from dataclasses import replace

from warehouse.labels import LABELS
from warehouse.schema import Column, Kind, Table, flag, fraction
from warehouse.tables.irb import APPROACHES

PERFORMANCE_RATES = {
    "past_due_30": ("逾期30天比率", "The share of the pool that is 30 days past due."),
    "past_due_60": ("逾期60天比率", "The share that is 60 days past due."),
    "past_due_90": ("逾期90天比率", "The share that is 90 days past due."),
    "default_rate": ("違約率", "The pool's default rate."),
    "prepayment_rate": ("提前償還率", "The pool's prepayment rate."),
}


_DEAL = (
    Column("deal_id", Kind.TEXT, "交易編號", "The bank's own id.", required=True),
    Column(
        "role",
        Kind.CODE,
        "銀行角色",
        "The sponsor of an ABCP programme, or a bank that gives it a facility, is treated as its originator.",
        required=True,
        choices={"originator": "創始銀行", "sponsor": "贊助機構", "investor": "非創始銀行"},
    ),
    Column(
        "approach",
        Kind.CODE,
        "計提方法",
        "The bank's approach to the pool's kind of asset. Blank is that of most of the pool, or else standardised.",
        choices=APPROACHES,
    ),
    flag("no_irb_treatment", "無適用之內部評等法", "The bank uses IRB, but IRB has no method for the pool's assets."),
    Column(
        "structure",
        Kind.CODE,
        "交易型態",
        "Whether the assets were sold, or only their risk.",
        default="traditional",
        choices={"traditional": "傳統型", "synthetic": "組合型"},
    ),
    flag("abcp", "資產基礎商業本票計畫", "An ABCP programme. A sponsor's deal always is one."),
    Column("resecuritisation", Kind.FLAG, "再證券化", "A securitisation among the pool's assets also makes it one."),
    flag("due_diligence_met", "符合資訊要求", "The bank understands the position, the pool and the structure."),
    flag("internal_assessment_met", "符合內部評估法要求", "The programme meets the requirements of the IAA."),
    Column("performance_date", Kind.DATE, "償付資訊日期", "The date of the five rates below."),
    *(fraction(name, *words) for name, words in PERFORMANCE_RATES.items()),
)
_ORIGINATION = (
    flag("risk_transfer_met", "符合風險移轉", "An originator meets every condition for the transfer of risk."),
    flag("implicit_support", "隱含支撐", "The bank has supported the deal beyond its contract."),
    fraction(
        "clean_up_call",
        "清償買權門檻",
        "The share of the original balance at which the bank may call. Blank is no call.",
    ),
    flag("call_discretionary", "清償買權非強制", "The bank alone decides whether to call."),
    flag("call_not_enhancing", "清償買權非信用增強", "The call spares no investor a loss."),
    Column(
        "gain_on_sale",
        Kind.AMOUNT,
        "出售利益",
        "Future margin booked as income. Keep it out of the ledger's `securitisation_gain_on_sale`.",
        default=0,
        minimum=0,
    ),
    Column(
        "pool_on_balance_sheet",
        Kind.FLAG,
        "資產池仍列帳",
        "Total assets hold the pool, not the retained tranches. Blank is true of an originator's synthetic deal.",
    ),
    Column("protection_start_date", Kind.DATE, "信用保障起始日", "In a synthetic deal, when the protection began."),
    Column("protection_end_date", Kind.DATE, "信用保障到期日", "When it ends, or can first be called."),
    Column(
        "early_amortisation",
        Kind.CODE,
        "提前攤還",
        "Blank is no such clause. `controlled` asserts all four conditions of a controlled one.",
        choices={"controlled": "控制型", "uncontrolled": "非控制型"},
    ),
    Column(
        "early_amortisation_exemption",
        Kind.CODE,
        "提前攤還免計提事由",
        "Why the clause needs no capital.",
        choices={
            "no_replenishment": "不具循環特性且不得增加部位",
            "mimics_term": "具定期貸款性質",
            "investors_bear_draws": "投資人承擔未來動用風險",
            "unrelated_trigger": "啟動事由與資產池及銀行無關",
        },
    ),
    Column(
        "investors_interest",
        Kind.AMOUNT,
        "受益權持分額",
        "Their share of the whole pool, drawn and undrawn.",
        minimum=0,
    ),
    Column(
        "sellers_interest",
        Kind.AMOUNT,
        "創始銀行持分額",
        "The drawn part of the pool that the originator has not sold, which total assets and loans hold. Blank is what "
        "`investors_interest` or the tranches leave.",
        minimum=0,
        added=True,
    ),
    Column(
        "excess_spread",
        Kind.RATE,
        "三個月平均超額利差",
        "The three-month average. Blank takes the worst band.",
        minimum=-1,
        maximum=1,
    ),
    fraction("trapping_point", "超額利差鎖定點", "Blank where the deal traps no excess spread."),
)
_FORMULA = (
    fraction("k_irb", "資本計提比率", "The pool's IRB capital and expected loss over its amount. Blank is computed."),
    Column(
        "formula_shortcut",
        Kind.CODE,
        "監理公式簡化方法",
        "A simplification of the supervisory formula that the bank elects.",
        choices={"retail": "零售暴險", "largest_exposures": "最大暴險額比重"},
    ),
    Column("top_count", Kind.INTEGER, "最大暴險筆數", "m, for the `largest_exposures` short cut.", minimum=2),
    Column("pool_amount", Kind.AMOUNT, "資產池總額", "For a pool that is not listed: its amount.", minimum=0),
    fraction("pool_lgd", "資產池違約損失率", "Its weighted average LGD."),
    fraction("largest_share", "最大暴險額比重", "Its largest obligor's share, C1."),
    fraction("top_share", "前m筆暴險額比重", "Its m largest obligors' share, Cm."),
    fraction("capital_instruments_share", "資本工具比重", "The share of it that is financial firms' capital."),
)
_FROM_JULY_2025 = (
    flag("stc", "簡單透明可比較", "From July 2025: the deal meets the STC criteria for capital purposes."),
    fraction(
        "k_sa", "標準法資本計提比率", "From July 2025: 8% of the pool's average standardised weight. Blank is computed."
    ),
    fraction(
        "delinquent_share",
        "延滯比率",
        "From July 2025: W, the share that is 90 days past due, insolvent, foreclosed or in default. Leave out "
        "tranches of other deals, and assets of unknown status. Blank is unknown.",
    ),
    fraction(
        "delinquency_unknown_share",
        "延滯狀況不明比率",
        "From July 2025: the share of the pool that `delinquent_share` does not describe. Blank is none.",
    ),
    flag("non_performing", "不良債權證券化", "From July 2025: W was 90% or more when the pool was cut off."),
    fraction(
        "purchase_discount",
        "不可退還購買折價比率",
        "From July 2025: a non-performing pool's non-refundable purchase price discount, over its balance.",
    ),
    flag(
        "advanced_irb",
        "採進階內部評等法",
        "From July 2025: a non-performing pool's K_IRB rests on the bank's own LGDs.",
    ),
)

TABLES = (
    Table(
        "deals",
        "證券化交易",
        "Securitisations that the bank originated or holds in the banking book.",
        key=("deal_id",),
        columns=(
            *_DEAL,
            *_ORIGINATION,
            *_FORMULA,
            *(replace(column, added=True) for column in _FROM_JULY_2025),
            *LABELS,
        ),
    ),
)

SETTINGS = (
    Column(
        "supervisory_formula_base",
        Kind.CODE,
        "監理公式乘數基礎",
        "What the supervisory formula multiplies: the `position`, as Part 3 prints it, or the `pool`, as Basel II "
        "does. Needed by a bank that uses the formula, which ends in June 2025.",
        choices={"position": "持有部位", "pool": "資產池"},
    ),
)
