"""Market positions, and the market terms of derivatives."""

from checks.rule import Balance, Rule, row_rule
from checks.rules.frtb import OFFERS_STANDARDISED, USES_STANDARDISED
from warehouse.findings import ERROR, WARNING
from warehouse.language import phrase
from warehouse.storage.sql import one_of
from warehouse.tables.market import GOLD, GOLD_NAMES, SECURITISATIONS
from warehouse.tables.market_model import MODEL_SETTINGS
from warehouse.working.balances import DEBT_SECURITIES

_CHECK = "market_terms"
_SECURITISED = f"coalesce(specific_risk IN {one_of(SECURITISATIONS)}, false)"
_SETTINGS = ", settings_in_force"
IS_GOLD = f"""(t.asset_class = 'commodity'
    AND coalesce(t.underlying_type = 'gold' OR lower(t.underlying) IN {one_of(GOLD_NAMES)}, false))"""
_RISK = (
    f"CASE WHEN {IS_GOLD} THEN 'fx' WHEN t.asset_class = 'credit' THEN 'interest_rate' ELSE t.asset_class::VARCHAR END"
)
_CHARGED = "NOT t.cva_hedge AND (t.book = 'trading' OR t.asset_class IN ('fx', 'commodity'))"
_MODEL_OF_TRADE = (
    f"CASE {_RISK} {' '.join(f'WHEN {risk!r} THEN {name}::VARCHAR' for risk, name in MODEL_SETTINGS.items())} END"
)
_OPTION = f"t.option_type IS NOT NULL AND {_CHARGED}"
_MODELLED = f"(NOT t.outside_model AND {_MODEL_OF_TRADE} <> 'none')"


def _rule(table: str, column: str, expected: str, faulty: str, severity: str = ERROR, joins: str = "") -> Rule:
    return row_rule(_CHECK, table, column, expected=expected, faulty=faulty, joins=joins, severity=severity)


def _trade(column: str, expected: str, faulty: str, severity: str = ERROR) -> Rule:
    return _rule("derivatives", column, expected, faulty, severity, _SETTINGS)


_DATES = (
    *(
        _rule(table, "maturity_date", phrase("a maturity that has not passed"), "maturity_date < reporting_date()")
        for table in ("rate_positions", "commodity_positions")
    ),
    *(
        _rule(
            table,
            column,
            phrase("a reset date between the reporting date and the maturity"),
            f"{column} < reporting_date() OR {column} > {end}",
        )
        for table, column, end in (
            ("rate_positions", "next_reset_date", "maturity_date"),
            ("holdings", "next_reset_date", "coalesce(security_maturity_date, maturity_date)"),
            ("derivatives", "next_reset_date", "maturity_date"),
            ("derivatives", "counter_reset_date", "maturity_date"),
        )
    ),
    _rule(
        "holdings",
        "security_maturity_date",
        phrase("a maturity no earlier than the reporting date or the position's end"),
        "security_maturity_date < greatest(reporting_date(), maturity_date)",
    ),
)

_POSITIONS = (
    *(
        _rule("rate_positions", column, phrase("a value for a securitisation"), f"{_SECURITISED} AND {column} IS NULL")
        for column in ("role", "due_diligence_met")
    ),
    _rule(
        "rate_positions",
        "specific_risk",
        phrase(
            "This row has a securitisation's terms. Set specific_risk to securitisation or resecuritisation, or"
            " clear them."
        ),
        f"NOT {_SECURITISED} AND (capital_instruments_share > 0 OR role IS NOT NULL OR self_supported "
        "OR coalesce(attachment, banking_book_weight) IS NOT NULL OR deal_id IS NOT NULL)",
    ),
    _rule(
        "fx_positions",
        "currency",
        phrase("A position in TWD bears no foreign exchange risk. Check its currency, or remove the row."),
        "currency = 'TWD'",
        WARNING,
    ),
    _rule(
        "commodity_positions",
        "commodity",
        phrase("Gold is charged here as a commodity. Move it to fx_positions, as {gold}.", gold=GOLD),
        f"lower(commodity) IN {one_of(GOLD_NAMES)}",
        WARNING,
    ),
    _rule(
        "exchange_rates",
        "rate",
        phrase("a rate above nil, and 1 for TWD"),
        "rate = 0 OR (currency = 'TWD' AND rate <> 1)",
    ),
    row_rule(
        "subjects_exist",
        "ratings",
        "subject_id",
        expected=phrase("a security of rate_positions or holdings, or the underlying of a derivative"),
        faulty="""subject = 'security' AND NOT EXISTS (
            FROM (SELECT security FROM rate_positions UNION SELECT security FROM holdings
                  UNION SELECT underlying FROM derivatives) WHERE security = t.subject_id)""",
    ),
)

_TRADES = (
    _trade(
        "trade_id",
        phrase(
            "This trade has no book, so it is taken as banking book and charged no interest rate or equity risk. "
            "Set book to trading or banking."
        ),
        "book IS NULL AND NOT cva_hedge",
        WARNING,
    ),
    _trade(
        "trade_id",
        phrase(
            "Both legs are in one currency, so the trade is charged no foreign exchange risk. "
            "Check currency and counter_currency."
        ),
        "asset_class = 'fx' AND currency = coalesce(counter_currency, 'TWD')",
        WARNING,
    ),
    _trade(
        "risk_factor",
        phrase(
            "Market risk takes this trade as an outright position in its underlying. "
            "If it is an interest rate basis swap, give its counter_reset_date."
        ),
        f"NOT {USES_STANDARDISED} AND {_CHARGED} AND risk_factor <> 'level' "
        "AND NOT (risk_factor = 'basis' AND counter_reset_date IS NOT NULL)",
        WARNING,
    ),
    _trade(
        "counter_reset_date",
        phrase(
            "Only a currency swap or a basis swap has a second floating leg. "
            "Clear counter_reset_date, or set risk_factor to basis."
        ),
        "counter_reset_date IS NOT NULL AND asset_class = 'interest_rate' AND risk_factor <> 'basis'",
    ),
    *(
        _trade(
            column,
            phrase("a value, since option_method is delta_plus"),
            f"option_method = 'delta_plus' AND {_OPTION} AND NOT {_MODELLED} AND NOT {USES_STANDARDISED} "
            f"AND {column} IS NULL",
        )
        for column in ("delta", "gamma", "vega", "volatility")
    ),
    _trade(
        "trade_id",
        phrase(
            "This option has no delta, so any risk that its model does not cover is charged on its full notional. "
            "Give its delta."
        ),
        f"NOT {OFFERS_STANDARDISED} AND {_OPTION} AND {_MODELLED} AND book = 'trading' AND delta IS NULL",
        WARNING,
    ),
    _trade(
        "delta",
        phrase("the buyer's delta, which for a plain call is from 0 to 1 and for a plain put from -1 to 0"),
        "(CASE option_type WHEN 'put' THEN -delta ELSE delta END) NOT BETWEEN 0 AND 1",
        WARNING,
    ),
    _trade(
        "trade_id",
        phrase("Give the buyer's gamma and vega. For a plain option they are positive even if the bank sold it."),
        "gamma < 0 OR vega < 0",
        WARNING,
    ),
    _trade(
        "hedged_position_id",
        phrase(
            "This trade does not hedge that position. The position must be in the table of the trade's asset class, "
            "and the trade an option on the same underlying that gains if it loses."
        ),
        f"""hedged_position_id IS NOT NULL AND NOT EXISTS (
            FROM (
                SELECT 'interest_rate' AS risk, position_id, amount, currency AS name, maturity_date FROM rate_positions
                UNION ALL SELECT 'equity', position_id, -amount, security, NULL FROM equity_positions
                UNION ALL SELECT 'fx', position_id, -amount, currency, NULL FROM fx_positions WHERE kind <> 'structural'
                UNION ALL SELECT 'commodity', position_id, -amount, commodity, NULL FROM commodity_positions) p
            WHERE p.position_id = t.hedged_position_id AND p.risk = {_RISK} AND t.option_type IS NOT NULL
                AND t.asset_class <> 'credit' AND coalesce(p.maturity_date = t.maturity_date, true)
                AND p.name = CASE WHEN {IS_GOLD} THEN '{GOLD}'
                    WHEN p.risk IN ('equity', 'commodity') THEN t.underlying ELSE t.currency END
                AND (p.amount > 0) = ((t.direction = 'long') = (t.option_type = 'call')))""",
    ),
    _trade(
        "hedged_position_id",
        phrase(
            "Only an option against TWD can hedge a currency position, since any other leaves its second currency "
            "open. Clear hedged_position_id."
        ),
        f"""hedged_position_id IS NOT NULL AND ({_RISK}) = 'fx' AND 'TWD' <> CASE
            WHEN {IS_GOLD} AND currency <> '{GOLD}' THEN currency ELSE coalesce(counter_currency, 'TWD') END""",
    ),
)

BALANCES = (
    *(Balance(each.item, each.query) for each in DEBT_SECURITIES),
    *(
        Balance(item, "SELECT sum(amount) FROM equity_positions WHERE amount > 0")
        for item in ("total_assets", "trading_securities")
    ),
    Balance("total_assets", "SELECT sum(amount) FROM commodity_positions WHERE amount > 0 AND maturity_date IS NULL"),
)

RULES = (*_DATES, *_POSITIONS, *_TRADES)
