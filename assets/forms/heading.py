"""What heads every output of a return."""

from assets.forms.layout import Label
from warehouse.period import Period

TITLE = Label("自有資本與風險性資產計算表格", "Capital adequacy return")
BASIS_LABELS = {"solo": Label("本行", "solo"), "consolidated": Label("合併", "consolidated")}


def reporting_date(period: str) -> str:
    return f"中華民國 {Period.parse(period).minguo_date}"
