"""Each sensitivity's risk factor (MAR21.8 to 21.14), and its weight."""

import polars as pl

from assets.engine.frames import once
from assets.engine.results import WARNING
from assets.rulebook import Case, Choice, Rulebook
from assets.rules.classification.obligors import HOME_CURRENCY
from assets.rules.classification.spelling import spelt_alike
from warehouse.language import phrase
from warehouse.tables.frtb import BY_CURRENCY, CURVATURES, CURVES, OFFSHORE, OTHER_CURRENCY_CODES, RISK_CLASSES
from warehouse.working.settings import Settings

Component = pl.Enum(["delta", "vega", "curvature"])
_CLASS, _BUCKET, _CURVE = pl.col("risk_class"), pl.col("bucket"), pl.col("curve")
_RATES, _FX = _CLASS == "rates", _CLASS == "fx"
_DELTA, _VEGA, _CURVATURE = (
    pl.col("measure") == "delta",
    pl.col("measure") == "vega",
    pl.col("measure").is_in(list(CURVATURES)),
)
_TERMS = ("risk_class", "measure", "bucket", "curve", "tenor", "underlying_tenor", "high_grade_covered", "cross_pair")


def weighted(sensitivities: pl.DataFrame, settings: Settings, rules: Rulebook) -> pl.DataFrame:
    """Spells each risk factor one way, blanks what is no part of it, and adds `risk_weight`, `weighted` and `rule`.

    The work is done on the distinct terms and names, which are few beside the rows. `name_id` and `curve_id`
    number them, and are nil where there is none.
    """
    given = [f"given_{name}" for name in _TERMS]
    terms = (
        sensitivities.lazy()
        .select(_TERMS)
        .unique()
        .with_columns(
            pl.all().name.prefix("given_"),
            bucket=_bucket(),
            curve=_curve(),
            offshore=_currency_codes().is_in(list(OFFSHORE)),
        )
        .with_columns(*_weight(settings, rules).named("risk_weight", "rule"), _warning(settings, rules))
        .with_columns(
            **_dimensions(), reduction_rule=pl.when(_is_reduced(settings, rules)).then(rules.cite("frtb.reduction"))
        )
        .with_columns(curve_id=_CURVE.rank("dense").fill_null(0))
    )
    names = sensitivities.lazy().select(pl.col("name").unique())
    numbered = names.with_columns(number=spelt_alike(pl.col("name")).rank("dense"))
    # An offshore curve is never the onshore one, of the same name or of none (MAR21.8(1)(c)).
    name_id = 2 * pl.col("number").fill_null(0) + (_RATES & pl.col("offshore")).fill_null(False)
    return (
        sensitivities.lazy()
        .rename(dict(zip(_TERMS, given, strict=True)))
        .join(once(terms), on=given, how="left", nulls_equal=True, maintain_order="left")
        .join(once(numbered), on="name", how="left", maintain_order="left")
        .with_columns(
            name_id=pl.when("named").then(name_id).fill_null(0), weighted=pl.col("amount") * pl.col("risk_weight")
        )
        .drop(*given, "number", "named", "offshore")
        .collect(engine="in-memory")
    )


def _currency_codes() -> pl.Expr:
    return _BUCKET.str.to_uppercase().str.replace_all("[^A-Z]", "")


def _bucket() -> pl.Expr:
    """A pair is the same bucket whichever way round, and a lone currency's vega is against TWD."""
    first, second = (_currency_codes().str.slice(start, 3).replace(OTHER_CURRENCY_CODES) for start in (0, 3))
    second = second.replace("", HOME_CURRENCY)
    return (
        pl.when(_FX & _VEGA)
        .then(pl.min_horizontal(first, second) + "/" + pl.max_horizontal(first, second))
        .when(_CLASS.is_in(BY_CURRENCY))
        .then(first)
        .otherwise(_BUCKET.str.extract(r"^0*(\d+)"))
    )


def _curve() -> pl.Expr:
    codes = {chinese: code for curves in CURVES.values() for code, chinese in curves.items()}
    blank = _CLASS.replace_strict({name: next(iter(curves)) for name, curves in CURVES.items()}, default=None)
    return spelt_alike(_CURVE).replace(codes).fill_null(blank)


def _dimensions() -> dict[str, pl.Expr]:
    on_yield = _RATES & (_CURVE == "yield")
    by_tenor = on_yield | ~_CLASS.is_in([*BY_CURRENCY, "equity"])
    return {
        "component": pl.when(_CURVATURE)
        .then(pl.lit("curvature"))
        .otherwise(pl.col("measure").cast(pl.String))
        .cast(Component),
        "named": ~_CLASS.is_in(BY_CURRENCY) | (_RATES & _DELTA),
        "curve": pl.when((_DELTA & ~_FX) | (_VEGA & _RATES)).then(_CURVE),
        "tenor": pl.when(_VEGA | (_DELTA & by_tenor)).then(pl.col("tenor").fill_null(0)),
        "underlying_tenor": pl.when(_VEGA & on_yield).then("underlying_tenor"),
    }


def _by_bucket(when: pl.Expr, key: str, rules: Rulebook) -> Case:
    return Case(when, key, _BUCKET.replace_strict(rules.table(key), default=None, return_dtype=pl.Float64))


def _specified(key: str, rules: Rulebook) -> list[str]:
    return [currency for currency, listed in rules.table(key).items() if listed]


def _is_reduced(settings: Settings, rules: Rulebook) -> pl.Expr:
    """MAR21.44 and 21.88."""
    pairs = _specified("frtb.fx_specified", rules)
    rates = _RATES & _BUCKET.is_in(_specified("frtb.rates_specified", rules)) & bool(settings["reduced_rate_weights"])
    fx = _FX & _BUCKET.is_in(pairs) & bool(settings["reduced_fx_weights"] and HOME_CURRENCY in pairs)
    return _DELTA & (rates | fx)


def _weight(settings: Settings, rules: Rulebook) -> Choice:
    equity = _CLASS == "equity"
    reduction = pl.when(_is_reduced(settings, rules)).then(rules.number("frtb.reduction")).otherwise(1)
    repo, flat = equity & (_CURVE == "repo"), _RATES & (_CURVE != "yield")
    tenors = {years: name for name, years in rules.table("frtb.rates_tenors").items()}
    point = pl.when(flat).then(_CURVE).otherwise(pl.col("tenor").replace_strict(tenors, default=None))
    divided = {"none": pl.lit(False), "cross_pairs": pl.col("cross_pair"), "all": pl.lit(True)}
    return rules.choose(
        Case((repo & ~_DELTA) | (flat & _CURVATURE), "frtb.no_risk_factor", 0),
        Case(
            _CURVATURE & _FX & divided[settings["reduced_fx_curvature"]],
            "frtb.fx_curvature_reduction",
            1 / rules.number("frtb.fx_curvature_reduction"),
        ),
        Case(_CURVATURE, "frtb.curvature", 1),
        _by_bucket(_VEGA & equity, "frtb.equity_vega_weights", rules),
        Case(_VEGA, "frtb.vega_weights", rules.looked_up("frtb.vega_weights", _CLASS.cast(pl.String))),
        Case(_RATES, "frtb.rates_weights", rules.looked_up("frtb.rates_weights", point) / reduction),
        Case(_FX, "frtb.fx_weight", rules.number("frtb.fx_weight") / reduction),
        _by_bucket(repo, "frtb.equity_repo_weights", rules),
        _by_bucket(pl.col("high_grade_covered") & _is_covered_bond(rules), "frtb.covered_weight", rules),
        *(
            _by_bucket(_CLASS == name, f"frtb.{name}_weights", rules)  # noqa: SIM300
            for name in RISK_CLASSES
            if name not in BY_CURRENCY
        ),
    )


def _is_covered_bond(rules: Rulebook) -> pl.Expr:
    return (_CLASS == "credit") & _BUCKET.is_in(list(rules.table("frtb.covered_weight")))


def _warning(settings: Settings, rules: Rulebook) -> pl.Expr:
    in_vain = settings["reduced_fx_weights"] and HOME_CURRENCY not in _specified("frtb.fx_specified", rules)
    return (
        pl.when(pl.col("high_grade_covered") & ~_is_covered_bond(rules))
        .then(pl.lit(phrase("high_grade_covered is ignored outside the bucket of covered bonds")))
        .when(_FX & _DELTA & in_vain)
        .then(pl.lit(phrase("reduced_fx_weights changes nothing, since frtb.fx_specified leaves out TWD")))
        .cast(pl.Categorical)
        .alias(WARNING)
    )
