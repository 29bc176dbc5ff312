"""Great Expectations, run inside DuckDB. Importing this takes seconds, so it is imported only when needed."""

import os

from checks.deferred_import import defer_import

os.environ["GX_ANALYTICS_ENABLED"] = "false"  # a bank's pipeline sends nothing
defer_import("scipy.stats")  # a third of Great Expectations' import time, for expectations that we do not use

# ruff: noqa: E402

import duckdb
import duckdb_engine
import great_expectations as gx
from great_expectations.data_context.types.base import ProgressBarsConfig
from great_expectations.expectations.expectation_configuration import ExpectationConfiguration
from sqlalchemy.dialects import registry
from sqlalchemy.engine.cursor import FullyBufferedCursorFetchStrategy
from sqlalchemy.engine.default import DefaultExecutionContext

from checks.expectations import Expectation
from warehouse.errors import CalculationFault


class _BufferingContext(DefaultExecutionContext):
    """Great Expectations fetches rows after DuckDB has dropped them, so they are fetched at once."""

    def post_exec(self) -> None:
        if description := self.cursor.description:
            rows = self.cursor.fetchall()
            self.cursor_fetch_strategy = FullyBufferedCursorFetchStrategy(self.cursor, description, rows)


class BufferingDialect(duckdb_engine.Dialect):
    supports_statement_cache = False
    execution_ctx_cls = _BufferingContext  # type: ignore[assignment]


registry.register("duckdb.buffering", __name__, BufferingDialect.__name__)


class Validator:
    def __init__(self, connection: duckdb.DuckDBPyConnection) -> None:
        self._cursor = connection.cursor()
        context = gx.get_context(mode="ephemeral")
        context.variables.progress_bars = ProgressBarsConfig(globally=False)
        self._source = context.data_sources.add_sql(  # type: ignore[call-arg]
            "staged",
            connection_string="duckdb+buffering:///:memory:",
            kwargs={"creator": lambda: duckdb_engine.ConnectionWrapper(self._cursor)},
        )

    def close(self) -> None:
        self._source.get_engine().dispose()
        self._cursor.close()

    def unmet(self, table: str, expectations: list[Expectation]) -> list[Expectation]:
        suite = gx.ExpectationSuite(
            table,
            expectations=[
                ExpectationConfiguration(expectation.kind, expectation.arguments, meta={"index": index})
                for index, expectation in enumerate(expectations)
            ],
        )
        batch = self._source.add_table_asset(table, table_name=table).add_batch_definition_whole_table("all")
        results = batch.get_batch().validate(suite, result_format="BOOLEAN_ONLY").results
        if len(results) != len(expectations):
            raise CalculationFault(f"only {len(results)} of {len(expectations)} expectations on {table} were run")
        unmet = []
        for result in results:
            trouble = result.exception_info or {}
            # An expectation that raises is reported as unmet, but it is our failure and not the data's.
            if trouble.get("raised_exception", bool(trouble)) or result.expectation_config is None:
                raise CalculationFault(f"an expectation on {table} could not be run: {str(trouble)[-500:]}")
            if not result.success:
                unmet.append(result.expectation_config.meta["index"])
        return [expectations[index] for index in sorted(unmet)]
