"""Derivatives, securities financing, netting sets, central counterparties and unsettled trades."""

from checks.rule import Balance, Rule, in_force, row_rule
from warehouse.findings import WARNING
from warehouse.language import phrase
from warehouse.ratings import NOT_RATED
from warehouse.storage.sql import one_of
from warehouse.tables.clearing import NON_FINANCIAL_SECTORS
from warehouse.tables.counterparty import COMMODITY_TYPES, ENTITY_TYPES, REFERENCE_RATINGS
from warehouse.working.balances import SFT_ASSETS

_RATINGS = one_of([*REFERENCE_RATINGS, NOT_RATED])
_PLAIN_PROTECTION = "asset_class = 'credit' AND direction = 'long' AND option_type IS NULL AND attachment IS NULL"
_SOLD_IN_BANKING_BOOK = """asset_class = 'credit' AND direction = 'short' AND option_type IS DISTINCT FROM 'put'
    AND book IS DISTINCT FROM 'trading'"""


def _terms(table: str, column: str, expected: str, faulty: str) -> Rule:
    return row_rule("terms_agree", table, column, expected=expected, faulty=faulty)


def _doubt(table: str, column: str, expected: str, faulty: str) -> Rule:
    return row_rule("plausible", table, column, expected=expected, faulty=faulty, severity=WARNING)


def _begun(table: str, column: str) -> Rule:
    expected = phrase("This trade begins after the reporting date. Check that the file is not a later quarter's.")
    return _doubt(table, column, expected, f"{column} > reporting_date()")


def _open(table: str, column: str) -> Rule:
    expected = phrase("This date is before the reporting date. Correct it, or leave the trade out if it has matured.")
    return row_rule("not_matured", table, column, expected=expected, faulty=f"{column} < reporting_date()")


def _no_later(table: str, column: str, end: str) -> Rule:
    return _terms(table, column, phrase("a date on or before {end}", end=end), f"{column} > {end}")


def _trade_rules(table: str, end: str, rating: str) -> list[Rule]:
    return [
        row_rule(
            "netting_set_is_the_counterpartys",
            table,
            "netting_set_id",
            expected=phrase("This netting set belongs to another counterparty. Correct the id, or leave it blank."),
            joins="JOIN netting_sets n USING (netting_set_id)",
            faulty="n.counterparty_id <> t.counterparty_id",
        ),
        _open(table, end),
        _no_later(table, "start_date", end),
        _terms(
            table,
            rating,
            phrase("a long-term rating such as BBB+, Baa1 or twA, or IG, SG or NR"),
            f"{rating} NOT IN {_RATINGS}",
        ),
    ]


def _in_use(table: str) -> str:
    return f"(netting_set_id IN (SELECT netting_set_id FROM {table} WHERE netting_set_id IS NOT NULL))"


_EARLIER_DATES = ("contract_end_date", "value_reset_date", "option_expiry_date")
_DERIVATIVES = (
    *_trade_rules("derivatives", "maturity_date", "underlying_rating"),
    *(_open("derivatives", column) for column in _EARLIER_DATES),
    *(_no_later("derivatives", column, "maturity_date") for column in _EARLIER_DATES),
    _terms(
        "derivatives",
        "underlying_type",
        phrase(
            "This does not suit the asset_class. Give single_name or index for credit and equity, and a kind of "
            "commodity for a commodity."
        ),
        f"""asset_class IN ('credit', 'equity') AND underlying_type NOT IN {one_of(ENTITY_TYPES)}
            OR asset_class = 'commodity' AND underlying_type NOT IN {one_of(COMMODITY_TYPES)}""",
    ),
    _terms(
        "derivatives",
        "counter_currency",
        phrase("A foreign exchange trade needs two currencies, but counter_currency is the same as currency."),
        "asset_class = 'fx' AND counter_currency = currency",
    ),
    _terms(
        "derivatives",
        "option_type",
        phrase("This trade has an option_expiry_date. Give call or put, or clear that date."),
        "option_type IS NULL AND option_expiry_date IS NOT NULL",
    ),
    _terms(
        "derivatives",
        "strike",
        phrase("An option's strike and underlying_price must be above nil, unless they are interest rates."),
        "option_type IS NOT NULL AND asset_class <> 'interest_rate' AND least(strike, underlying_price) <= 0",
    ),
    _terms(
        "derivatives",
        "detachment",
        phrase("A credit tranche needs an attachment and a higher detachment. Leave both blank for any other trade."),
        """(attachment IS NULL) <> (detachment IS NULL) OR detachment <= attachment
            OR detachment IS NOT NULL AND asset_class <> 'credit'""",
    ),
    _terms(
        "derivatives",
        "cva_hedge",
        phrase(
            "A CVA hedge must be protection bought, and neither a tranche nor an option. On a single name, give a"
            " hedged_counterparty_id other than the seller. On an index, leave that blank, and before the basic "
            "approach give a letter rating."
        ),
        f"""cva_hedge AND NOT coalesce({_PLAIN_PROTECTION} AND CASE WHEN underlying_type = 'index'
            THEN hedged_counterparty_id IS NULL
                AND (underlying_rating NOT IN ('IG', 'SG', '{NOT_RATED}') OR NOT {in_force("cva.weight")})
            ELSE hedged_counterparty_id <> counterparty_id END, false)""",
    ),
    _terms(
        "derivatives",
        "hedged_counterparty_id",
        phrase("Only a CVA hedge has a hedged counterparty. Set cva_hedge to true, or leave this blank."),
        "hedged_counterparty_id IS NOT NULL AND NOT cva_hedge",
    ),
    _terms(
        "derivatives",
        "nth_to_default",
        phrase(
            "An nth-to-default trade needs an attachment, a detachment, and at least n rows in basket_names whose"
            " underlying is spelt the same."
        ),
        """nth_to_default IS NOT NULL AND (attachment IS NULL
            OR nth_to_default > (SELECT count(*) FROM basket_names b WHERE b.underlying = t.underlying))""",
    ),
    _terms(
        "derivatives",
        "securitisation_position_id",
        phrase(
            "Only protection sold in the banking book may name a securitisation position. That position's kind "
            "must be protection_sold, and its amount at least the notional of the trades that name it."
        ),
        f"""securitisation_position_id IS NOT NULL AND (NOT ({_SOLD_IN_BANKING_BOOK}) OR EXISTS (
            FROM securitisation_positions p WHERE p.position_id = t.securitisation_position_id
            AND (p.kind <> 'protection_sold' OR round(p.amount - (
                SELECT sum(notional) FROM derivatives WHERE securitisation_position_id = p.position_id), 6) < 0)))""",
    ),
    _begun("derivatives", "trade_date"),
    _doubt(
        "derivatives",
        "trade_id",
        phrase(
            "This protection sold is charged twice, since exposures or securitisation_positions has the same id. "
            "Remove it from exposures, or give its securitisation_position_id."
        ),
        f"""{_SOLD_IN_BANKING_BOOK} AND securitisation_position_id IS NULL AND trade_id IN (
            SELECT exposure_id FROM exposures WHERE product = 'direct_credit_substitute'
            UNION ALL SELECT position_id FROM securitisation_positions WHERE kind = 'protection_sold')""",
    ),
)

RULES = (
    *_DERIVATIVES,
    *_trade_rules("sft", "settlement_date", "security_rating"),
    _begun("sft", "start_date"),
    _terms(
        "basket_names",
        "notional_share",
        phrase(
            "A basket's shares must add up to 100%. Give one for every name, or leave them all blank for equal shares."
        ),
        """underlying IN (SELECT underlying FROM basket_names GROUP BY underlying
            HAVING count(notional_share) > 0
                AND (count(notional_share) < count(*) OR abs(sum(notional_share) - 1) > 0.005))""",
    ),
    _doubt(
        "central_counterparties",
        "qualifying",
        phrase(
            "By its sector this counterparty is neither a clearing house nor a financial firm, so it does not "
            "qualify. Correct its sector, or set qualifying to false."
        ),
        f"""qualifying AND counterparty_id IN (
            SELECT counterparty_id FROM counterparties WHERE sector IN {one_of(NON_FINANCIAL_SECTORS)})""",
    ),
    _terms(
        "netting_sets",
        "model_exposure",
        phrase(
            "A netting set with a model_exposure must hold derivatives or securities financing, and not both. "
            "List its trades, or divide it in two."
        ),
        f"model_exposure IS NOT NULL AND {_in_use('derivatives')} = {_in_use('sft')}",
    ),
    _terms(
        "central_counterparties",
        "members_default_fund",
        phrase("All members' contributions cannot be less than the bank's own default_fund. Check both amounts."),
        "members_default_fund < default_fund",
    ),
    _terms(
        "central_counterparties",
        "cash_posted",
        phrase("This is a part of the initial margin and the default_fund, so it cannot exceed their sum."),
        "round(cash_posted - segregated_margin - unsegregated_margin - default_fund, 6) > 0",
    ),
    _terms(
        "unsettled_trades",
        "delivered",
        phrase(
            "Give what the bank has paid or delivered for a free delivery, and leave it blank for a delivery "
            "against payment."
        ),
        "CASE settlement WHEN 'free' THEN delivered IS NULL WHEN 'dvp' THEN delivered > 0 END",
    ),
)

BALANCES = (
    Balance("derivative_assets", "SELECT sum(greatest(market_value, 0) - incurred_cva) FROM derivatives"),
    Balance(SFT_ASSETS.item, SFT_ASSETS.query),
    Balance("total_assets", "SELECT sum(cash_margin_posted) FROM netting_sets"),
    Balance("total_assets", "SELECT sum(cash_posted) FROM central_counterparties"),
    Balance("total_assets", "SELECT sum(delivered) FROM unsettled_trades"),
)
