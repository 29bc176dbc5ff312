"""Capital instruments, subsidiaries and buffers."""

from checks.rule import Balance, Rule, row_rule
from warehouse.findings import ERROR, WARNING
from warehouse.language import phrase
from warehouse.storage.sql import one_of
from warehouse.tables.capital import DATED_KINDS
from warehouse.working.balances import ASSETS_IN_THE_LEDGER

_DATED = one_of(DATED_KINDS)


def _instrument(column: str, expected: str, faulty: str, severity: str = ERROR) -> Rule:
    return row_rule(
        "terms_fit_status", "capital_instruments", column, expected=expected, faulty=faulty, severity=severity
    )


def _years_after_issue(parameter: str) -> str:
    return f"issue_date + to_years(parameter('capital.{parameter}')::INTEGER)"


def _buffer_within(setting: str, article: int) -> Rule:
    return Rule(
        "buffers",
        "settings",
        setting,
        phrase("This buffer is higher than Article {article} allows. Write it as a rate, such as 1%.", article=article),
        f"SELECT NULL, NULL, {setting} FROM settings_in_force WHERE {setting} > parameter('ratios.{setting}_cap')",
    )


RULES = (
    _instrument(
        "maturity_date",
        phrase("This kind of instrument is dated. Give its maturity_date."),
        f"kind IN {_DATED} AND maturity_date IS NULL",
    ),
    _instrument(
        "maturity_date",
        phrase("This kind of instrument is undated. Leave maturity_date blank, or correct its kind."),
        f"kind NOT IN {_DATED} AND maturity_date IS NOT NULL AND status <> 'ineligible'",
    ),
    _instrument("maturity_date", phrase("a maturity after the issue date"), "maturity_date <= issue_date"),
    _instrument("redeemed_date", phrase("a redemption after the issue date"), "redeemed_date <= issue_date"),
    _instrument(
        "maturity_date",
        phrase("The term is shorter than the minimum term of Article 11 for Tier 2. Correct the dates or the status."),
        f"status = 'qualifying' AND maturity_date < {_years_after_issue('tier2_minimum_term')}",
    ),
    _instrument(
        "maturity_date",
        phrase(
            "The term is longer than the maximum term of Article 11 for a convertible bond. Correct the dates or "
            "the status."
        ),
        "status = 'qualifying' AND kind = 'convertible_bond' "
        f"AND maturity_date > {_years_after_issue('convertible_maximum_term')}",
    ),
    _instrument(
        "issue_date",
        phrase(
            "An instrument in phase-out must have been issued before the phase-out began. Correct the date or the "
            "status."
        ),
        "status = 'phase_out' AND year(issue_date) >= parameter('capital.phase_out_first_year')",
    ),
    _instrument(
        "issue_date",
        phrase("The instrument had not been issued by the reporting date, so it counts for nothing."),
        "issue_date > reporting_date()",
        WARNING,
    ),
    _instrument(
        "call_date",
        phrase(
            "The instrument can be called sooner than Articles 10 and 11 allow, so it counts for nothing. Check "
            "call_date."
        ),
        f"status = 'qualifying' AND call_date < {_years_after_issue('first_call_years')}",
        WARNING,
    ),
    _instrument(
        "lacks_only_loss_absorption",
        phrase("The term is too short for Tier 2, which is a second fault, so this flag is not used."),
        "status = 'phase_out' AND lacks_only_loss_absorption "
        f"AND maturity_date < {_years_after_issue('tier2_minimum_term')}",
        WARNING,
    ),
    _instrument(
        "parent_tier",
        phrase(
            "List common stock here only if the holding company funded it with another instrument, and give its "
            "parent_tier."
        ),
        "kind = 'common_stock' AND parent_tier IS NULL",
    ),
    _instrument(
        "parent_maturity_date",
        phrase("The parent's issue is dated, so its parent_tier must be tier2 or none."),
        "parent_maturity_date IS NOT NULL AND coalesce(parent_tier, 'at1') = 'at1'",
    ),
    Rule(
        "terms_fit_status",
        "capital_instruments",
        "amount",
        phrase(
            "More common stock is listed than the ledger's common stock, premium and advance receipts together. "
            "Correct either."
        ),
        """SELECT min(source_file), min(source_line), sum(amount) FROM capital_instruments
           WHERE kind = 'common_stock' AND issue_date <= reporting_date()
             AND coalesce(redeemed_date > reporting_date(), true)
           HAVING round(sum(amount) - (SELECT sum(amount) FROM ledger_items
                        WHERE item IN ('common_stock', 'share_premium', 'stock_subscribed')), 6) > 0""",
    ),
    *(
        row_rule(
            "minority_within_capital",
            "subsidiaries",
            f"minority_{tier}",
            expected=phrase("no more than the subsidiary's {tier}", tier=tier),
            faulty=f"minority_{tier} > {tier}",
        )
        for tier in ("cet1", "at1", "tier2")
    ),
    *(
        row_rule(
            "foreign_minimums",
            "subsidiaries",
            f"minimum_{ratio}_ratio",
            expected=phrase(
                "Give a foreign subsidiary's own minimum ratio, or Taiwan's if its country has not adopted Basel III."
            ),
            faulty=f"country <> 'TW' AND kind <> 'other' AND minimum_{ratio}_ratio IS NULL",
        )
        for ratio in ("cet1", "tier1", "total")
    ),
    row_rule(
        "foreign_minimums",
        "subsidiaries",
        "country",
        expected=phrase(
            "Only a foreign subsidiary has minimum ratios of its own. Give a foreign country, or leave them blank."
        ),
        faulty="country = 'TW' AND coalesce(minimum_cet1_ratio, minimum_tier1_ratio, minimum_total_ratio) IS NOT NULL",
    ),
    row_rule(
        "basis",
        "subsidiaries",
        "subsidiary_id",
        expected=phrase(
            "Subsidiaries count for nothing on the solo basis. They are used on the consolidated basis only."
        ),
        faulty="basis() = 'solo'",
        severity=WARNING,
    ),
    Rule(
        "buffers",
        "settings",
        "systemic_buffer",
        phrase(
            "This is less than Article 7(2) has built up since systemic_designation_year, so the higher buffer is used."
        ),
        """SELECT NULL, NULL, systemic_buffer FROM settings_in_force
           WHERE systemic_designation_year IS NOT NULL AND systemic_buffer > 0
             AND round(systemic_buffer - parameter('ratios.systemic_buffer_cap') * least(1,
                 (year(reporting_date() + 1) - 1 - systemic_designation_year)
                 / parameter('ratios.systemic_buffer_years')), 10) < 0""",
        WARNING,
    ),
    _buffer_within("countercyclical_buffer", 6),
    _buffer_within("systemic_buffer", 7),
)

BALANCES = (
    Balance("total_assets", f"SELECT sum(amount) FROM ledger_items WHERE item IN {one_of(ASSETS_IN_THE_LEDGER)}"),
)
