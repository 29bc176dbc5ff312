"""The names that the report, the filing copy and the commands share, in both languages."""

from assets.forms.layout import Label
from assets.review.breakdown import IRB, STANDARDISED, Part

GRADES = {
    "adequate": Label("資本適足", "Adequate"),
    "inadequate": Label("資本不足", "Inadequate"),
    "significantly_inadequate": Label("資本顯著不足", "Significantly inadequate"),
    "critically_inadequate": Label("資本嚴重不足", "Critically inadequate"),
}
RATIOS = {
    "cet1": Label("普通股權益比率", "CET1 ratio"),
    "tier1": Label("第一類資本比率", "Tier 1 ratio"),
    "total": Label("資本適足率", "Total capital ratio"),
    "leverage": Label("槓桿比率", "Leverage ratio"),
}
RISKS = {
    "credit": Label("信用風險", "Credit"),
    "market": Label("市場風險", "Market"),
    "operational": Label("作業風險", "Operational"),
    "output_floor": Label("產出下限", "Output floor"),
}
_CLASSES = {
    "sovereign": Label("主權國家", "Sovereigns"),
    "public_sector": Label("非中央政府公共部門", "Public sector"),
    "bank": Label("銀行", "Banks"),
    "corporate": Label("企業", "Corporates"),
    "retail": Label("零售債權", "Retail"),
    "real_estate": Label("不動產暴險", "Real estate"),
    "fund": Label("基金及創業投資", "Funds"),
    "sme_corporate": Label("中小企業", "SMEs"),
    "specialised_lending": Label("特殊融資", "Specialised lending"),
    "hvcre": Label("高風險商用不動產", "HVCRE"),
    **dict.fromkeys(("equity", "equity_simple", "equity_model", "equity_pd_lgd"), Label("權益證券", "Equity")),
    "mortgage": Label("住宅抵押貸款", "Mortgages"),
    "revolving": Label("合格循環零售", "Revolving retail"),
    "other_retail": Label("其他零售", "Other retail"),
    **dict.fromkeys(("purchased_corporate", "purchased_retail"), Label("買入應收帳款", "Purchased receivables")),
    "other": Label("其他資產", "Other assets"),
}
_SUBJECTS = {
    "cva": Label("信用評價調整風險", "CVA"),
    "securitisation": Label("證券化", "Securitisation"),
    "market": Label("市場風險", "Market"),
    "operational": Label("作業風險", "Operational"),
    "output_floor": Label("產出下限", "Output floor"),
    "leverage": Label("暴險總額", "Exposure"),
}
_KINDS = {
    "standardised": Label("標準法", "standardised"),
    "ratings": Label("評等基礎法", "by ratings"),
    "formula": Label("公式法", "by formula"),
    "rate": Label("利率", "interest rates"),
    "equity": Label("權益證券", "equities"),
    "fx": Label("外匯", "foreign exchange"),
    "commodity": Label("商品", "commodities"),
    "options": Label("選擇權", "options"),
    "model": Label("內部模型法", "internal models"),
    "on_balance": Label("表內", "on the balance sheet"),
    "derivatives": Label("衍生性金融商品", "derivatives"),
    "sft": Label("有價證券融資交易", "securities financing"),
    "off_balance": Label("表外", "off the balance sheet"),
}


def part_name(part: Part) -> Label:
    if part.subject not in (STANDARDISED, IRB):
        subject = _SUBJECTS[part.subject]
        kind = _KINDS.get(part.kind or "", Label(part.kind or "", part.kind or ""))
        return (
            Label(f"{subject.chinese}：{kind.chinese}", f"{subject.english}, {kind.english}") if part.kind else subject
        )
    name = _CLASSES.get(part.kind or "", Label(part.kind or "", part.kind or ""))
    return Label(f"{name.chinese}（IRB）", f"{name.english} (IRB)") if part.subject == IRB else name
