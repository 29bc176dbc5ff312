"""Three years of gross income."""

import polars as pl

from pipelines.synthetic.books import Books

ORDER = 80
# Each as a share of the bank's size.
_INCOME = (
    ("retail_banking", "interest_income", 0.0080),
    ("retail_banking", "interest_expense", 0.0031),
    ("retail_banking", "net_fee_income", 0.0016),
    ("retail_banking", "loan_balance", 0.20),
    ("commercial_banking", "interest_income", 0.0105),
    ("commercial_banking", "interest_expense", 0.0042),
    ("commercial_banking", "other_income", 0.0001),
    ("commercial_banking", "loan_balance", 0.38),
    ("trading_and_sales", "fair_value_gains", 0.0012),
    ("trading_and_sales", "fx_gains", 0.0005),
    ("corporate_finance", "equity_method_income", 0.0002),
    ("payment_and_settlement", "net_fee_income", 0.0003),
    ("agency_services", "net_fee_income", 0.0002),
    ("asset_management", "net_fee_income", 0.0009),
    ("retail_brokerage", "net_fee_income", 0.0001),
)
_YEARLY_GROWTH = 1.05


def add_to(books: Books) -> None:
    last = books.period.last_complete_year
    lines = pl.DataFrame(_INCOME, ["business_line", "item", "share"], orient="row")
    size = books.size / books.growth * _YEARLY_GROWTH ** (pl.col("year") - 2022)
    years = pl.DataFrame({"year": range(last - 2, last + 1)})
    rows = years.join(lines, how="cross").with_columns(amount=(pl.col("share") * size).round())
    books.add("gross_income", rows.drop("share"))
    books.settings["operational_approach"] = "basic" if books.profile == "standard" else "standardised"
