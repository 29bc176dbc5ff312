"""What the output floor adds is a part of RWA of its own, in a diff and in the report."""

from assets.review.diff.comparison import compare
from assets.review.report.content import rwa_by_risk
from assets.review.sealed import opened
from tests.assets.review.sealing import sealed_in
from tests.assets.rules.credit.rows import loan, party
from tests.assets.rules.irb.by_hand import weight
from tests.harness import close_to, compute
from warehouse.home import Home
from warehouse.revisions.revision import DATABASE


def test_a_better_grade_moves_rwa_from_credit_risk_to_the_floor(tmp_path):
    returns = (
        compute(period="2025Q1", exposures=[loan("X", approach="irb", pd=pd)], counterparties=[party("X")])
        for pd in (0.01, 0.001)
    )
    before, after = weight(0.01, 0.4), weight(0.001, 0.4)
    with opened(*(sealed_in(Home(tmp_path), made).folder / DATABASE for made in returns)) as (old, new):
        moves = {risk: sum(causes.values()) for risk, causes in compare(old, new, 0)["rwa"]["by_risk"].items()}
        parts = {line.kind: line.amount for line in rwa_by_risk(new)}
    assert before > 72.5
    assert moves == close_to({"credit": after - before, "output_floor": 72.5 - after})
    assert parts == close_to({"credit": after, "output_floor": 72.5 - after})
