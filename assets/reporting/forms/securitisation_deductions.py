"""Form 4-H."""

from assets.reporting.forms.deductions import deduction_form
from assets.reporting.formula import total
from assets.reporting.layout import Label

FORMS = (
    deduction_form(
        "4-H",
        Label("證券化資本扣除項目彙總表（創始銀行及非創始銀行）", "Securitisation deductions"),
        reads=("ledger_items",),
        amounts={"gain_on_sale": lambda *_: total("ledger_items", "amount", item="securitisation_gain_on_sale")},
    ),
)
