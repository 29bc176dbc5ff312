"""The report's own names for things, in both languages."""

from assets.forms.layout import Label
from assets.review.names import GRADES, RATIOS, RISKS
from warehouse.labels import LABELS
from warehouse.revisions.revision import Revision
from warehouse.tables import tables
from warehouse.tables.credit import PRODUCTS

TIERS = {
    "cet1": Label("普通股權益第一類資本", "Common Equity Tier 1"),
    "at1": Label("其他第一類資本", "Additional Tier 1"),
    "tier2": Label("第二類資本", "Tier 2"),
}
CAUSES = {
    "new": Label("新增部位", "New positions"),
    "closed": Label("結清部位", "Closed positions"),
    "resized": Label("金額增減", "Resized"),
    "reweighted": Label("權數變動", "Reweighted"),
    "capital": Label("資本項目", "Capital items"),
}
STATUSES = {
    "basel": Label("依巴塞爾", "Basel"),
    "reported": Label("依報導", "Reported"),
    "assumed": Label("假設值", "Assumed"),
}
DIMENSIONS = {
    "group_id": Label("依集團", "By customer group"),
    "product": Label("依產品", "By product"),
    **{each.name: Label(f"依{each.chinese}", f"By {each.name.replace('_', ' ')}") for each in LABELS},
}
# Where the code, spelt out, would not do.
_PRODUCTS = {
    "commitment_cancellable": Label(PRODUCTS["commitment_cancellable"], "Cancellable commitment"),
    "commitment_short": Label(PRODUCTS["commitment_short"], "Commitment, up to a year"),
    "commitment_long": Label(PRODUCTS["commitment_long"], "Commitment, over a year"),
    "trade_lc": Label(PRODUCTS["trade_lc"], "Trade letter of credit"),
    "sft": Label("有價證券融資交易", "Securities financing"),
    "counterparties": Label("信用評價調整風險", "CVA"),
    "ledger": Label("遞延所得稅資產", "Deferred tax assets"),
}
# By the start of a heading's name. Each heading of RWA has exactly one.
PARTS_OF_RWA = {
    ("rwa_standardised", "rwa_below_thresholds"): Label("信用風險：標準法", "Credit, standardised"),
    ("rwa_irb",): Label("信用風險：內部評等法", "Credit, IRB"),
    ("rwa_cva",): Label("信用評價調整風險", "CVA"),
    ("rwa_securitisation",): Label("證券化", "Securitisation"),
    ("rwa_market_rate",): Label("市場風險：利率", "Market, interest rates"),
    ("rwa_market_equity",): Label("市場風險：權益證券", "Market, equities"),
    ("rwa_market_fx",): Label("市場風險：外匯", "Market, foreign exchange"),
    ("rwa_market_commodity",): Label("市場風險：商品", "Market, commodities"),
    ("rwa_market_options",): Label("市場風險：選擇權", "Market, options"),
    ("rwa_market_standardised",): Label("市場風險：標準法", "Market, standardised approach"),
    ("rwa_market_model",): Label("市場風險：內部模型法", "Market, internal models"),
    ("rwa_operational",): Label("作業風險", "Operational"),
    ("rwa_output_floor",): Label("產出下限", "Output floor"),
}
# Form 1-B's own names for these lines run to a sentence.
_SHORT_NAMES = {
    "cet1/cash_flow_hedge_gain": "現金流量避險損益",
    "cet1/pension": "預付退休金及提列不足數",
    "cet1/own_shares": "庫藏股",
    "cet1/dta_future_profit": "視未來獲利之遞延所得稅資產",
    "cet1/own_credit_gain": "本身信用風險變動損益",
    "cet1/fvoci_gains": "FVOCI 金融資產未實現利益",
    "cet1/first_adoption_property_gains": "首次適用 IFRS 之不動產增值",
    "cet1/investment_property_gains": "投資性不動產增值利益",
    "cet1/sale_leaseback_gains": "不動產售後租回利益",
    "cet1/deferred_tax": "遞延所得稅資產超逾 10% 門檻數",
    "cet1/combined": "重大投資及遞延所得稅資產超逾 15% 門檻數",
}


def product_name(code: str) -> Label:
    """Of a product of `exposures`, or of the table that holds any other position."""
    chinese = PRODUCTS.get(code) or (tables()[code].chinese if code in tables() else code)
    return _PRODUCTS.get(code, Label(chinese, code.replace("_", " ").capitalize()))


def below_grade(grade: str) -> Label:
    ratio, name = RATIOS["total"], GRADES[grade]
    return Label(f"{ratio.chinese}：{name.chinese}", f"{ratio.english}, {name.english.lower()}")


def risks_in(revisions: list[Revision]) -> dict[str, Label]:
    """The output floor is named only where it has bound."""
    floored = any(revision.manifest.figures.get("rwa_output_floor") for revision in revisions)
    return {risk: label for risk, label in RISKS.items() if floored or risk != "output_floor"}


def line_name(row: str, chinese: str, english: str) -> Label:
    """A line of form 1-B, without its number."""
    return Label(_SHORT_NAMES.get(row) or chinese.partition(". ")[2] or chinese, english)
