"""Form 2-G."""

from assets.reporting.forms.deductions import deduction_form, holdings_in
from assets.reporting.formula import total
from assets.reporting.layout import Label

FORMS = (
    deduction_form(
        "2-G",
        Label("信用風險標準法資本扣除項目彙總表", "Deductions under the standardised approach"),
        reads=("ledger_items", "holding_lines", "own_funds"),
        amounts={
            "provision_shortfall": lambda *_: total("ledger_items", "amount", item="provision_shortfall"),
            **holdings_in("banking"),
            "industrial_bank": lambda _, tier: total("own_funds", tier, line="industrial_bank"),
        },
    ),
)
