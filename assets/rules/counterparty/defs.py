import polars as pl

from assets.engine.calculation import Frame, calculation
from assets.engine.frames import once
from assets.engine.results import ORIGIN, Carried, Heading, Posting, Result
from assets.rulebook import Rulebook
from assets.rules.classification.irb_lines import IRB_POSTINGS, STANDARDISED_TWIN
from assets.rules.counterparty import derivatives as derivative
from assets.rules.counterparty import financing
from assets.rules.counterparty import risk_weights as weighing
from assets.rules.counterparty.baskets import basket_members
from assets.rules.counterparty.book import TradeBook, measure
from assets.rules.counterparty.charges import charge
from assets.rules.counterparty.clearing import contributions, parties_in
from assets.rules.counterparty.cva.choice import CvaBook
from assets.rules.counterparty.cva.weights import with_cva_ratings
from assets.rules.counterparty.protection_sold import weigh_protection_sold
from assets.rules.counterparty.readings import read_trades
from assets.rules.counterparty.settlement import measure_deliveries
from assets.rules.mitigation.mitigate import Mitigator
from warehouse.period import Period
from warehouse.working.settings import Settings


@calculation(
    Result(
        "derivative_lines",
        "Each derivative's add-on factor, and under SA-CCR its hedging set, delta and maturity factor.",
        carries=(Carried("derivatives", "notional", "notional"),),
    ),
    Result(
        "sft_lines",
        "What each securities financing trade gives and takes, and its ten-day haircut.",
        carries=(Carried("sft", "cash_amount", "cash_amount"),),
    ),
    Result(
        "counterparty_exposures",
        "The exposure on each netting set, lone trade, initial margin, default fund and unsettled trade.",
        posts=tuple(Posting(Heading.COUNTERPARTY_EXPOSURE, "net_exposure", {"item": item}) for item in weighing.TRADES),
    ),
    Result(
        "cva_lines",
        "Each counterparty's and hedge's weighted position, and its part of the CVA charge.",
        posts=(Posting(Heading.RWA_CVA),),
    ),
    Result(
        "counterparty_lines",
        "The standardised RWA of counterparty exposures.",
        posts=(Posting(Heading.RWA_STANDARDISED),),
    ),
    Result(
        "counterparty_irb_lines",
        "The IRB RWA and expected loss of counterparty exposures.",
        posts=(*IRB_POSTINGS, STANDARDISED_TWIN),
    ),
    Result("counterparty_cover", "What became of each pledge and guarantee on each netting set or trade."),
    Result(
        "counterparty_models_in_floor",
        "What the output floor's base adds for exposure models, and for CVA that rests on them or on IRB.",
        posts=(STANDARDISED_TWIN,),
    ),
    Result(
        "protection_sold_lines",
        "The standardised RWA of each name, basket or tranche on which the banking book has sold protection.",
        posts=(Posting(Heading.RWA_STANDARDISED),),
    ),
    Result(
        "protection_sold_irb_lines",
        "The same, for the names that are under IRB.",
        posts=(*IRB_POSTINGS, STANDARDISED_TWIN),
    ),
    own_tables=("derivatives", "sft", "netting_sets", "central_counterparties", "unsettled_trades"),
)
def weigh_counterparty_risk(
    derivatives: pl.LazyFrame,
    sft: pl.LazyFrame,
    netting_sets: pl.LazyFrame,
    central_counterparties: pl.LazyFrame,
    unsettled_trades: pl.LazyFrame,
    basket_names: pl.LazyFrame,
    holdings: pl.LazyFrame,
    ratings: pl.LazyFrame,
    obligors: pl.LazyFrame,
    cover: pl.LazyFrame,
    settings: Settings,
    period: Period,
    rules: Rulebook,
) -> tuple[Frame, ...]:
    method, today = settings["derivative_method"], period.end
    tables = (derivatives, sft, netting_sets, unsettled_trades, basket_names)
    parties = once(parties_in(obligors, central_counterparties, *tables))
    book = TradeBook(once(read_trades(derivatives, netting_sets, parties, today, rules)), sft, netting_sets, parties)
    measured, members = measure(book, method, today, rules), basket_members(basket_names)
    others = pl.concat(
        [contributions(central_counterparties, rules), measure_deliveries(unsettled_trades, rules)], how="diagonal"
    ).join(parties, on="counterparty_id", how="left", maintain_order="left")
    names = obligors.select(*ORIGIN, "counterparty_id").join(parties, on="counterparty_id", maintain_order="left")
    cva_book = CvaBook(book.derivatives, members, once(with_cva_ratings(names, ratings, rules)))
    return (
        derivative.trade_lines(measured.derivatives, method, rules),
        financing.trade_lines(measured.sft, rules),
        *charge(book, measured, others, cva_book, Mitigator(cover, obligors, settings, today, rules)),
        *weigh_protection_sold(book.derivatives, members, holdings, parties, settings, rules),
    )
