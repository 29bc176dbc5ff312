"""Trading-book positions."""

from warehouse.schema import Column, Kind

# The columns of `derivatives` that only market risk reads.
TRADING_COLUMNS = (
    Column(
        "book",
        Kind.CODE,
        "簿別",
        "Only trades in the trading book bear interest rate and equity risk.",
        choices={"banking": "銀行簿", "trading": "交易簿"},
    ),
)
