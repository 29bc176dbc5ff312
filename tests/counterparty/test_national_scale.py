from tests.counterparty.trades import derivative
from tests.harness import compute


def test_rows_cite_the_mapping_where_a_national_rating_sets_their_weight():
    banking = {"book": "banking", "amount": 10}
    made = compute(
        counterparties="""
            counterparty_id,sector,common_share_held
            X,corporate,
            Y,corporate,
            BANK,bank,0.01
            CCP,central_counterparty,""",
        ratings="""
            subject,subject_id,agency,rating
            counterparty,X,taiwan_ratings,twAA
            counterparty,Y,sp,AA
            counterparty,BANK,taiwan_ratings,twAA
            counterparty,CCP,taiwan_ratings,twAA""",
        central_counterparties="counterparty_id,qualifying,access\nCCP,true,member",
        derivatives=[derivative(f"with {name}", "equity", counterparty_id=name) for name in ("X", "Y", "CCP")],
        holdings=[
            {"holding_id": instrument, "counterparty_id": "BANK", "instrument": instrument, **banking}
            for instrument in ("cet1", "tlac")
        ],
    )

    def citing(table):
        return set(made.table(table).filter(scale_rule="ratings.national_scale_notches")["position_id"])

    assert citing("counterparty_lines") == {"with X"}
    assert citing("cva_lines") == {"X"}
    assert citing("threshold_lines") == {"tlac"}
