"""Equity risk: netted by security, then by country (forms 6-B1 and 6-B2)."""

from datetime import date

import polars as pl

from assets.engine.frames import named_in
from assets.engine.results import ORIGIN
from assets.rulebook import Case, Rulebook
from assets.rules.capital.holdings import uses_thresholds
from assets.rules.classification.spelling import one_spelling
from assets.rules.market.charges import charged, part
from assets.rules.market.coverage import BY_SENSITIVITIES, STANDARDISED, Coverage
from assets.rules.market.debt import undeducted
from assets.rules.market.hedges import less_hedged
from assets.rules.market.legs import equity_legs
from assets.rules.market.terms import left_after_netting, sides
from warehouse.precision import EDGE_DECIMALS


def security_name() -> pl.Expr:
    """A row that names none goes by its id, marked so that it nets with no security of that code."""
    return pl.coalesce(one_spelling(pl.col("security")), "#" + pl.col("position_id"))


def national_market(country: pl.Expr, security: pl.Expr) -> pl.Expr:
    """A security of no known country is a market of its own, so that it offsets no other."""
    return country.fill_null("?" + security)


def equity_lines(
    equity_positions: pl.LazyFrame,
    holding_lines: pl.LazyFrame,
    counterparties: pl.LazyFrame,
    trades: pl.DataFrame,
    day: date,
    coverage: Coverage,
    rules: Rulebook,
) -> pl.LazyFrame:
    shares = less_hedged(equity_positions, "equity_positions", "equity", trades, pl.col("amount"))
    countries = named_in(counterparties.select("counterparty_id", "country"), holding_lines, "counterparty_id")
    holdings = (
        undeducted(holding_lines)
        .filter(instrument="cet1")
        .join(countries, on="counterparty_id", maintain_order="left")
        .select(
            *ORIGIN,
            *("amount", "position", "treatment", coverage.modelled("equity")),
            country=pl.coalesce("market_country", "country"),
            security=pl.coalesce("security", "counterparty_id"),
        )
    )
    treatment = pl.col("treatment")
    # With general risk, the rate for a merger makes up the weight that Part 1 sets.
    merger = rules.number("capital.merger_weight") * rules.number("ratios.capital_charge")
    rate = rules.choose(
        Case((treatment == "significant") & pl.lit(uses_thresholds(day, rules)), "market.equity_significant"),
        Case(
            treatment == "merger",
            "capital.merger_weight",
            round(merger - rules.number("market.equity_general"), EDGE_DECIMALS),
        ),
        Case(True, "market.equity_specific"),
    )
    net = pl.col("net")
    # No model replaces the rates that stand in for a deduction.
    in_model = (pl.col("modelled") == "general_and_specific") & (pl.col("rule") == "market.equity_specific")
    return (
        pl.concat([shares.with_columns(coverage.modelled("equity")), holdings, equity_legs(trades)], how="diagonal")
        .with_columns(
            *rate.named("specific_rate", "rule"),
            security=security_name(),
        )
        .with_columns(country=national_market(pl.col("country"), pl.col("security")))
        .with_columns(net=left_after_netting("country", "security", "specific_rate", "modelled"))
        .select(
            *ORIGIN,
            pl.col("country", "security", "modelled", "amount"),
            pl.col("hedged").fill_null(0),
            *sides(pl.col("position")),
            pl.col("net", "specific_rate"),
            specific_charge=net.abs() * pl.col("specific_rate") * ~(in_model | BY_SENSITIVITIES),
            rule="rule",
        )
    )


def general_equity_charges(lines: pl.DataFrame, rules: Rulebook) -> pl.LazyFrame:
    countries = lines.filter(STANDARDISED).group_by("country").agg(pl.sum("net").abs())
    return charged(countries, "equity", "country", [part(rules, "market.equity_general", "net")])
