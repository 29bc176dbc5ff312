"""Internal models of market risk."""

from warehouse.schema import Column, Kind, Table

RISKS = {"interest_rate": "利率風險", "equity": "權益證券風險", "fx": "外匯風險", "commodity": "商品風險"}
WHOLE_BANK = "total"

OUTSIDE_MODEL = Column(
    "outside_model", Kind.FLAG, "未納入內部模型", "The model of its risk class leaves it out.", default=False
)
CORRELATION_TRADING = Column(
    "correlation_trading",
    Kind.FLAG,
    "相關性交易組合",
    "The comprehensive risk measure covers its specific risk.",
    default=False,
)


VAR_SERIES = Table(
    "var_series",
    "風險值序列",
    "An approved internal model's figures for each business day. The charge comes from the rows of `total`.",
    key=("date", "risk"),
    columns=(
        Column("date", Kind.DATE, "日期", "The business day.", required=True),
        Column(
            "risk",
            Kind.CODE,
            "風險類別",
            "Its column on form 6-F.",
            default=WHOLE_BANK,
            choices=RISKS | {WHOLE_BANK: "銀行整體部位"},
        ),
        Column("var", Kind.AMOUNT, "風險值", "Ten-day VaR at 99%, at the close.", required=True, minimum=0),
        Column("stressed_var", Kind.AMOUNT, "壓力風險值", "Likewise, on the days that it is computed.", minimum=0),
        Column("one_day_var", Kind.AMOUNT, "一日風險值", "What the model had forecast for this day.", minimum=0),
        Column("actual_profit", Kind.AMOUNT, "實際損益", "This day's result; a loss is negative."),
        Column("hypothetical_profit", Kind.AMOUNT, "假設損益", "Likewise, had positions not changed."),
        Column("incremental_risk", Kind.AMOUNT, "增額風險", "On the days that it is computed.", minimum=0),
        Column("comprehensive_risk", Kind.AMOUNT, "全面性風險", "Likewise, for correlation trading.", minimum=0),
    ),
)

TABLES = (VAR_SERIES,)

# The setting that says what the model covers of each risk class.
MODEL_SETTINGS = {
    "interest_rate": "rate_model",
    "equity": "equity_model",
    "fx": "fx_model",
    "commodity": "commodity_model",
}


def _model(risk: str, *, has_specific: bool = False) -> Column:
    choices = {"none": "未採用", "general": "一般市場風險"}
    choices |= {"general_and_specific": "一般市場風險及個別風險"} if has_specific else {}
    about = "What the approved internal model covers of this risk."
    return Column(MODEL_SETTINGS[risk], Kind.CODE, f"{RISKS[risk]}內部模型", about, default="none", choices=choices)


def _multiplier(name: str, chinese: str) -> Column:
    about = "As approved, with the plus factor. Needed with a model."
    return Column(name, Kind.NUMBER, chinese, about, minimum=0, maximum=20)


SETTINGS = (
    _model("interest_rate", has_specific=True),
    _model("equity", has_specific=True),
    _model("fx"),
    _model("commodity"),
    _multiplier("var_multiplier", "風險值乘數因子"),
    _multiplier("stressed_var_multiplier", "壓力風險值乘數因子"),
)
