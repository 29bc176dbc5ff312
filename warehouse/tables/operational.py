"""Gross income, for operational risk."""

from warehouse.schema import Column, Kind, Table

# In the order of form 5-B.
BUSINESS_LINES = {
    "corporate_finance": "企業財務規劃與融資",
    "trading_and_sales": "財務交易與銷售",
    "retail_banking": "消費金融",
    "commercial_banking": "企業金融",
    "payment_and_settlement": "收付清算",
    "agency_services": "保管及代理服務",
    "asset_management": "資產管理",
    "retail_brokerage": "零售經紀",
}
LENDING_LINES = ("retail_banking", "commercial_banking")

TABLES = (
    Table(
        "gross_income",
        "營業毛利",
        "Income by year. Leave out what the note to form 5-A leaves out: provisions, operating costs, gains "
        "on selling premises, investees and banking-book securities, irregular items and insurance recoveries.",
        key=(),
        columns=(
            Column("year", Kind.YEAR, "年度", "Such as 2022.", required=True, minimum=1990, maximum=2100),
            Column(
                "business_line",
                Kind.CODE,
                "業務別",
                "May be blank only under the basic approach.",
                choices=BUSINESS_LINES,
            ),
            Column(
                "item",
                Kind.CODE,
                "項目",
                "A line of form 5-A, or the year's loan balance for the alternative approaches.",
                required=True,
                choices={
                    "interest_income": "利息收入",
                    "interest_expense": "利息費用",
                    "net_fee_income": "手續費淨收益",
                    "fair_value_gains": "透過損益按公允價值衡量之金融資產及負債損益",
                    "equity_method_income": "採用權益法之損益份額",
                    "fx_gains": "兌換損益",
                    "other_income": "其他非利息淨損益",
                    "loan_balance": "放款餘額",
                },
            ),
            Column(
                "amount",
                Kind.AMOUNT,
                "金額",
                "Interest expense is positive; a loss on any other item is negative.",
                required=True,
            ),
        ),
    ),
)

SETTINGS = (
    Column(
        "operational_approach",
        Kind.CODE,
        "作業風險方法",
        "Chooses among forms 5-A to 5-E.",
        default="basic",
        choices={
            "basic": "基本指標法",
            "standardised": "標準法",
            "alternative_1": "選擇性標準法一",
            "alternative_2": "選擇性標準法二",
            "alternative_3": "選擇性標準法三",
        },
    ),
    Column(
        "first_operating_year",
        Kind.YEAR,
        "開業年度",
        "For a bank under three years old: earlier years need no gross income.",
        minimum=1800,
        maximum=2100,
    ),
)
