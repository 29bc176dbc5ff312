"""Collateral, guarantees, and what they cover."""

from checks.rule import Rule, in_force, row_rule, unlisted
from warehouse.findings import WARNING
from warehouse.language import phrase
from warehouse.storage.sql import one_of
from warehouse.tables.mitigation import COVER_TABLES, SUBJECTS

_ISSUED = one_of(["government_debt", "other_debt", "main_index_equity", "listed_equity"])
_GOVERNMENTS = one_of(["sovereign", "central_bank", "international_organisation", "listed_development_bank"])
_LENT = "(SELECT exposure_id FROM exposures WHERE product = 'securities_lent_off_balance')"
_LINKED_TO_LENT = f"(SELECT cover_id FROM cover_links WHERE cover = 'collateral' AND exposure_id IN {_LENT})"
_FOREIGN_GOVERNMENTS = """(SELECT counterparty_id FROM counterparties
    WHERE sector IN ('sovereign', 'central_bank') AND country <> 'TW')"""
_KNOWN_POSITION = phrase("the id of a position of the kind that `subject` names (by default, one listed in exposures)")


def _unknown_position(listing: str) -> str:
    """Of a row of `listing`, with the `subject` of its cover."""
    return " OR ".join(
        f"(subject = '{subject}' AND {unlisted('t.exposure_id', table, key, f'SELECT exposure_id FROM {listing}')})"
        for subject, (table, key) in SUBJECTS.items()
    )


def _spanning(cover: str, column: str, among: str) -> str:
    """The ids, `among` some pledges or guarantees, of those whose exposures differ in this column."""
    return f"""(SELECT cover_id
        FROM (SELECT cover_id, exposure_id FROM cover_links WHERE cover = '{cover}'
            UNION SELECT {cover}_id, exposure_id FROM {COVER_TABLES[cover]})
        JOIN exposures USING (exposure_id)
        WHERE cover_id IN (SELECT {cover}_id FROM {COVER_TABLES[cover]} WHERE subject = 'exposure' AND {among})
        GROUP BY cover_id HAVING count(DISTINCT {column}) > 1)"""


def _rules_for(cover: str, table: str) -> tuple[Rule, ...]:
    linked = f"SELECT 1 FROM cover_links l WHERE l.cover = '{cover}' AND l.cover_id = t.{cover}_id"
    return (
        row_rule(
            "covers_a_known_position",
            table,
            "exposure_id",
            expected=_KNOWN_POSITION,
            faulty=_unknown_position(table),
        ),
        row_rule(
            "covers_a_known_position",
            table,
            f"{cover}_id",
            expected=phrase("This cover is not set against anything. Give an exposure_id, or a row in cover_links."),
            faulty=f"t.exposure_id IS NULL AND NOT EXISTS ({linked})",
        ),
        row_rule(
            "consistent",
            table,
            "maturity_date",
            expected=phrase("a maturity on or after the start date"),
            faulty="maturity_date < start_date",
        ),
        row_rule(
            "links_known_things",
            "cover_links",
            "cover_id",
            expected=phrase("an id listed in {table}", table=table),
            faulty=f"cover = '{cover}' AND NOT EXISTS (SELECT 1 FROM {table} c WHERE c.{cover}_id = t.cover_id)",
        ),
        row_rule(
            "links_known_things",
            "cover_links",
            "exposure_id",
            expected=_KNOWN_POSITION,
            joins=f"JOIN {table} c ON c.{cover}_id = t.cover_id",
            faulty=f"cover = '{cover}' AND ({_unknown_position('cover_links')})",
        ),
    )


def _by_edition(check: str, column: str, key: str, *, with_it: str, without_it: str, faulty: str) -> list[Rule]:
    """A warning about collateral, whose reading depends on whether the edition has this rulebook entry."""
    return [
        row_rule(check, "collateral", column, expected=expected, faulty=f"{edition} AND {faulty}", severity=WARNING)
        for edition, expected in ((in_force(key), with_it), (f"NOT {in_force(key)}", without_it))
    ]


RULES = (
    *(rule for cover, table in COVER_TABLES.items() for rule in _rules_for(cover, table)),
    row_rule(
        "consistent",
        "collateral",
        "issuer_id",
        expected=phrase("This kind of security needs an issuer. Give its issuer_id."),
        faulty=f"issuer_id IS NULL AND kind IN {_ISSUED}",
    ),
    row_rule(
        "consistent",
        "collateral",
        "kind",
        expected=phrase(
            "Only a government, a central bank or a body weighted 0% issues government_debt. Set kind to other_debt."
        ),
        joins="JOIN counterparties c ON c.counterparty_id = t.issuer_id",
        faulty=f"kind = 'government_debt' AND c.sector NOT IN {_GOVERNMENTS}",
    ),
    row_rule(
        "consistent",
        "collateral",
        "security_maturity_date",
        expected=phrase("This security matured before the reporting date. Correct the date, or remove the pledge."),
        faulty="security_maturity_date < reporting_date()",
    ),
    row_rule(
        "consistent",
        "collateral",
        "collateral_id",
        expected=phrase(
            "This netted_deposit is set against the loans of several obligors. Give each obligor's deposit a row "
            "of its own."
        ),
        faulty="collateral_id IN " + _spanning("collateral", "counterparty_id", among="kind = 'netted_deposit'"),
    ),
    row_rule(
        "consistent",
        "guarantees",
        "attachment",
        expected=phrase(
            "Only protection of one exposure can have an attachment. List tranched protection of a pool in deals."
        ),
        faulty="attachment IS NOT NULL AND (subject <> 'exposure' OR guarantee_id IN "
        + _spanning("guarantee", "exposure_id", among="attachment IS NOT NULL")
        + ")",
    ),
    row_rule(
        "cover_plausible",
        "guarantees",
        "guarantee_id",
        expected=phrase(
            "This protection has no currency and covers exposures in several, so it takes the currency haircut on "
            "all of them. Give its currency."
        ),
        faulty="guarantee_id IN " + _spanning("guarantee", "currency", among="currency IS NULL"),
        severity=WARNING,
    ),
    row_rule(
        "cover_plausible",
        "guarantees",
        "guarantee_id",
        expected=phrase(
            "This credit derivative has no maturity, so it is taken to last as long as what it covers. Give its "
            "maturity_date."
        ),
        faulty=f"kind <> 'guarantee' AND maturity_date IS NULL AND NOT {in_force('mitigation.undated_derivative')}",
        severity=WARNING,
    ),
    *_by_edition(
        "consistent",
        "collateral_id",
        "mitigation.securities_lent",
        with_it=phrase(
            "This collateral is for securities lent that exposures lists. They take the highest haircut, unless "
            "the simple method applies. List the trade in sft for the haircut of their kind."
        ),
        without_it=phrase(
            "This collateral is for securities lent that exposures lists, where they take no haircut of their "
            "own. List the trade in sft."
        ),
        faulty=f"subject = 'exposure' AND (exposure_id IN {_LENT} OR collateral_id IN {_LINKED_TO_LENT})",
    ),
    *_by_edition(
        "cover_plausible",
        "currency",
        "mitigation.foreign_debt_in_twd",
        with_it=phrase(
            "This foreign government's debt is in TWD, which a blank also means, so it is taken to be in another "
            "currency than the exposure. Give its currency."
        ),
        without_it=phrase(
            "This foreign government's debt is taken to be in TWD, which a blank also means. Give its currency."
        ),
        faulty=f"kind = 'government_debt' AND currency = 'TWD' AND issuer_id IN {_FOREIGN_GOVERNMENTS}",
    ),
)
