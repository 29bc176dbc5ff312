"""Runs suites through Great Expectations' SQL engine."""

from typing import Any

import great_expectations as gx
from great_expectations.data_context.types.base import ProgressBarsConfig
from great_expectations.exceptions.exceptions import GreatExpectationsError
from great_expectations.expectations.expectation_configuration import ExpectationConfiguration
from great_expectations.render.renderer.page_renderer import ValidationResultsPageRenderer
from sqlalchemy.dialects import postgresql

from checks.validator.dialect import URL, Connection, Execute
from checks.validator.messages import Suite, Validated, Verdict

_PLACE = "twcap_place"
_LONGEST_REMARK = 300
_VERDICT_ONLY = {"result_format": "BOOLEAN_ONLY"}
_WITH_VALUES = {"result_format": "BASIC"}
_WITH_ROWS = {
    "result_format": "SUMMARY",
    "partial_unexpected_count": 20,
    "unexpected_index_column_names": ["source_file", "source_line"],
}
_WITH_ALL = {"result_format": "COMPLETE"}  # a query gives its first 200 rows
_BAD_EXPECTATION = (GreatExpectationsError, ValueError, TypeError)


def validate(suites: list[Suite], docs: bool, execute: Execute) -> list[Validated]:
    """With a context of its own each time, so that nothing is remembered of another run's tables."""
    context = gx.get_context(mode="ephemeral")
    context.variables.progress_bars = ProgressBarsConfig(globally=False)
    # All at once: it writes its whole configuration again for each asset that is added.
    tables = [{"type": "table", "name": table, "table_name": table} for table in {suite.table for suite in suites}]
    source = context.data_sources.add_sql(  # type: ignore[call-arg]
        "staged", connection_string=URL, kwargs={"creator": lambda: Connection(execute)}, assets=tables
    )
    # It does not know DuckDB, and would refuse every expectation with a pattern.
    source.get_execution_engine().dialect_module = postgresql
    assets = [source.get_asset(suite.table) for suite in suites]
    return [
        _validated(asset.get_batch(asset.build_batch_request()), suite, docs)
        for asset, suite in zip(assets, suites, strict=True)
    ]


def _validated(batch: Any, suite: Suite, docs: bool) -> Validated:
    expectations, verdicts = {}, {}
    for place, stated in enumerate(suite.expectations):
        try:
            expectations[place] = _expectation(stated, place)
        except _BAD_EXPECTATION as error:
            verdicts[place] = Verdict(False, trouble=_remark(error.__cause__ or error))
    try:
        whole = _run(batch, suite, list(expectations.values()), _WITH_VALUES if docs else _VERDICT_ONLY)
    except _BAD_EXPECTATION:  # each is then run alone, which shows the one at fault
        whole = _run(batch, suite, [], _VERDICT_ONLY)
    results = {result.expectation_config.meta[_PLACE]: result for result in whole.results}
    for place, expectation in expectations.items():
        try:
            # Finding the rows takes more passes, so only an unmet expectation pays for it.
            if place not in results or (not results[place].success and (suite.locate or docs)):
                by_query = expectation.expectation_type == "unexpected_rows_expectation"
                (results[place],) = _run(batch, suite, [expectation], _WITH_ALL if by_query else _WITH_ROWS).results
            verdicts[place] = _verdict(results[place])
        except _BAD_EXPECTATION as error:
            verdicts[place] = Verdict(False, trouble=_remark(error))
    whole.results = [results[place] for place in expectations if not verdicts[place].trouble]
    document = ValidationResultsPageRenderer(run_info_at_end=True).render(whole).to_json_dict() if docs else None
    return Validated([verdicts[place] for place in sorted(verdicts)], document)


def _expectation(stated: dict[str, Any], place: int) -> Any:
    """One at a time, because a suite passes over in silence an expectation that it cannot make."""
    known = {key: stated[key] for key in ("type", "kwargs", "description", "severity", "notes") if stated.get(key)}
    return ExpectationConfiguration(**{"kwargs": {}, **known}, meta={_PLACE: place}).to_domain_obj()


def _run(batch: Any, suite: Suite, expectations: list[Any], result_format: dict[str, Any]) -> Any:
    asked = gx.ExpectationSuite(suite.name, expectations=[each.copy() for each in expectations])
    return batch.validate(asked, result_format=result_format, expectation_parameters=suite.parameters)


def _verdict(result: Any) -> Verdict:
    # An expectation that raises is reported as unmet, but that says nothing of the data.
    raised = result.exception_info or {}
    for each in [raised] if "raised_exception" in raised else raised.values():
        if each["raised_exception"]:
            return Verdict(False, trouble=_remark(each["exception_message"]))
    found = result.result or {}
    rows = found.get("partial_unexpected_index_list") or (found.get("details") or {}).get("unexpected_rows")
    observed = found.get("observed_value")
    return Verdict(
        bool(result.success),
        observed=None if observed is None else _remark(observed),
        unexpected=found.get("unexpected_count", observed if rows else None),
        rows=[dict(row) for row in rows or ()],
    )


def _remark(said: object) -> str:
    return " ".join(str(said).partition("[SQL:")[0].split())[:_LONGEST_REMARK]
