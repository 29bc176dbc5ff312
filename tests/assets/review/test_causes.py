"""Which cause a move is put down to, where a position is not a loan with a weight."""

from itertools import pairwise

from assets.engine.catalogue import RULEBOOK, posting_to
from assets.engine.results import POSTINGS, headings
from assets.review.diff.positions import CAUSES, moves_in
from assets.review.sealed import opened
from tests.assets.review.sealing import stored_at
from tests.assets.rules.counterparty.trades import PARTIES, agreement, financing
from tests.harness import close_to, compute
from warehouse.working.settings import IN_FORCE


def causes_between(folder, prefix, *returns):
    """Those that are not nil, from each return to the next."""
    paths = []
    for number, made in enumerate(returns):
        for heading in headings(prefix):
            made.posted(heading)
        tables = [RULEBOOK, IN_FORCE, POSTINGS, *posting_to(*headings(prefix))]
        paths.append(stored_at(folder / f"{number}.duckdb", made, tables))
    with opened(*paths) as sealed:
        moves = [moves_in(before, after, prefix, 0) for before, after in pairwise(sealed)]
    return [close_to({cause: each.total(cause) for cause in CAUSES if each.total(cause)}) for each in moves]


def test_years_of_income_are_resized_and_a_new_approach_reweights(tmp_path):
    income = "year,business_line,item,amount\n" + "\n".join(
        f"{year},retail_banking,net_fee_income,{amount}" for year, amount in enumerate((100, 100, 100, 160), 2019)
    )
    returns = (
        compute(period=period, settings={"operational_approach": approach}, gross_income=income)
        for period, approach in (("2022Q3", "basic"), ("2022Q4", "basic"), ("2022Q4", "standardised"))
    )
    assert causes_between(tmp_path, "rwa_operational", *returns) == [
        {"resized": 20 * 0.15 * 12.5},
        {"reweighted": 120 * (0.12 - 0.15) * 12.5},
    ]


def test_a_business_indicator_in_place_of_gross_income_reweights_and_then_resizes(tmp_path):
    def fees(item, amount):
        return [{"year": year, "item": item, "amount": amount} for year in (2023, 2024, 2025)]

    returns = (
        compute(period="2026Q3", gross_income=fees("net_fee_income", 100)),
        *(compute(period="2026Q3", business_indicator=fees("fee_income", amount)) for amount in (100, 140)),
    )
    assert causes_between(tmp_path, "rwa_operational", *returns) == [
        {"reweighted": 100 * (0.12 - 0.15) * 12.5},
        {"resized": 40 * 0.12 * 12.5},
    ]


def test_in_leverage_a_new_conversion_factor_reweights_and_netted_cash_does_not(tmp_path):
    def bank(commitment, lent):
        """The cash lent is netted with 100 borrowed, and the securities cover both in full."""
        trades = [financing("LENT", "reverse_repo", lent, lent, "N"), financing("OWED", "repo", 100, 100, "N")]
        return compute(
            counterparties=PARTIES,
            exposures=f"exposure_id,counterparty_id,product,amount\nC,X,{commitment}",
            netting_sets=[agreement("N")],
            sft=[trade | {"cash_netting_allowed": True} for trade in trades],
        )

    returns = bank("commitment_short,1000", 300), bank("commitment_long,1200", 450)
    # The commitment grows by 200 at its old 20%, and then 1,200 goes from 20% to 50%.
    assert causes_between(tmp_path, "leverage_", *returns) == [{"resized": 40 + 150, "reweighted": 360}]
