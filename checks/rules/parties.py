"""Counterparties and ratings."""

from checks.rule import Rule, in_force, parameter_if_any, row_rule, unlisted
from warehouse.findings import WARNING
from warehouse.language import phrase
from warehouse.ratings import KNOWN_RATINGS, LONG_SCALE, NOT_RATED, SYMBOLS
from warehouse.storage.sql import one_of
from warehouse.tables.parties import GRADED_SECTORS, RATED_TABLES, ZERO_WEIGHT_SECTORS

_ON_SCALE = one_of(" ".join(symbol) for symbol in SYMBOLS.select("agency", "term", "rating").iter_rows())
_BY_COUNTRY = one_of(["sovereign", "central_bank", "public_sector", "credit_guarantee_fund"])
_LONG_SYMBOLS = ", ".join(
    f"('{agency}', '{symbol}', {notch}, {national})"
    for agency, symbol, notch, national in SYMBOLS.filter(term="long")
    .select("agency", "rating", "notch", "national")
    .rows()
)
# The global notch of each national rating, where the bank has entered the long-term table.
_ENTERED_NOTCHES = f"""(SELECT [list_position({list(LONG_SCALE)}, symbol) - 1
        FOR symbol IN regexp_extract_all(value, ': "([^"]+)"', 1)]
    FROM rulebook WHERE key = 'ratings.national_long')"""


def global_notch(rating: str) -> str:
    """SQL, of the row of that name with a long-term rating's `notch` and `national`."""
    return f"""if({rating}.national, coalesce({_ENTERED_NOTCHES}[{rating}.notch + 1], least({len(LONG_SCALE) - 1},
        {rating}.notch + parameter('ratings.national_scale_notches')::INTEGER)), {rating}.notch)"""


# Each counterparty's governing rating on the global scale, from 0 for the best: the worse of its best two.
GOVERNING_NOTCHES = f"""(SELECT subject_id AS counterparty_id,
        min({global_notch("s")}, 2)[-1] AS notch
    FROM ratings r JOIN (VALUES {_LONG_SYMBOLS}) s(agency, rating, notch, national)
        ON r.agency::VARCHAR = s.agency AND r.rating = s.rating
    WHERE subject = 'counterparty' AND term = 'long' GROUP BY subject_id)"""
_WORST_AT_ZERO = f"""(SELECT list_max([list_position({list(LONG_SCALE)}, symbol) - 1
        FOR symbol IN regexp_extract_all(value, '"([^"]+)": 1', 1)])
    FROM rulebook WHERE key = 'credit.zero_weight_rating')"""
_GROUP = "upper(regexp_replace(group_id, '[\\s\u3000]', '', 'g'))"


def _implausible(column: str, expected: str, faulty: str, joins: str = "") -> Rule:
    return row_rule(
        "plausible", "counterparties", column, expected=expected, faulty=faulty, joins=joins, severity=WARNING
    )


def _known_subject(subject: str, table: str) -> Rule:
    rated = f"SELECT subject_id FROM ratings WHERE subject = '{subject}'"
    return row_rule(
        "subjects_exist",
        "ratings",
        "subject_id",
        expected=phrase("an id listed in {table}", table=table),
        faulty=f"t.subject = '{subject}' AND {unlisted('t.subject_id', table, subject + '_id', rated)}",
    )


RULES = (
    *(_known_subject(subject, table) for subject, table in RATED_TABLES.items()),
    row_rule(
        "scale_matches_agency_and_term",
        "ratings",
        "rating",
        expected=phrase("a symbol on this agency's scale for this term"),
        faulty=f"""rating IN {one_of(KNOWN_RATINGS)} AND rating <> '{NOT_RATED}'
            AND agency || ' ' || term || ' ' || rating NOT IN {_ON_SCALE}""",
    ),
    row_rule(
        "usable",
        "ratings",
        "subject_id",
        expected=phrase(
            "A short-term rating of a counterparty is not used. Give it for the exposure that it rates, or give a "
            "long-term one."
        ),
        faulty="subject = 'counterparty' AND term = 'short'",
        severity=WARNING,
    ),
    row_rule(
        "usable",
        "ratings",
        "rating_date",
        expected=phrase(
            "This rating is dated after the reporting date. It is still used, so check that it held on that date."
        ),
        faulty="subject <> 'tranche' AND rating_date > reporting_date()",
        severity=WARNING,
    ),
    _implausible(
        "country",
        phrase(
            "This government or public body has no country, so it is taken to be foreign and gets no preference in "
            "TWD. Give its country."
        ),
        f"country IS NULL AND sector IN {_BY_COUNTRY}",
    ),
    _implausible(
        "sector",
        phrase(
            "This body is rated too low to be one of those weighted 0%, so it is weighted as a development_bank. "
            "Check its sector and ratings."
        ),
        f"sector IN {one_of(ZERO_WEIGHT_SECTORS)} AND notch > {_WORST_AT_ZERO}",
        joins=f"JOIN {GOVERNING_NOTCHES} USING (counterparty_id)",
    ),
    _implausible(
        "annual_sales",
        phrase(
            "This sme sells more than credit.sme_highest_sales allows, so it is weighted as a corporate. Check its "
            "sector and annual_sales."
        ),
        f"""sector = 'sme'
            AND annual_sales * amount_unit::VARCHAR::DOUBLE > 1000 * {parameter_if_any("credit.sme_highest_sales")}""",
        joins="CROSS JOIN settings_in_force",
    ),
    _implausible(
        "group_id",
        phrase(
            "These group ids differ only in case or spaces, so they are taken as one group. Spell them alike, or give"
            " different groups different ids."
        ),
        f"""{_GROUP} IN (SELECT {_GROUP} FROM counterparties WHERE group_id IS NOT NULL
            GROUP BY ALL HAVING min(group_id) <> max(group_id))""",
    ),
    _implausible(
        "bank_grade",
        phrase(
            "This bank has neither a rating nor a bank_grade, so it is weighted in grade C, the worst. Give one of "
            "them."
        ),
        f"""{in_force("credit.bank_grade")} AND sector IN {one_of(GRADED_SECTORS)} AND bank_grade IS NULL
            AND counterparty_id NOT IN (SELECT counterparty_id FROM {GOVERNING_NOTCHES})
            AND counterparty_id NOT IN (SELECT counterparty_id FROM central_counterparties WHERE qualifying)""",
    ),
)
