"""The input under shock. Each value that changes is recorded, and the ledger follows the positions."""

from collections.abc import Iterator, Mapping
from datetime import date

import polars as pl

from assets.rulebook import Rulebook
from assets.staging.shocks.shock import Shock
from warehouse.language import phrase
from warehouse.schema import SOURCE
from warehouse.tables import tables
from warehouse.tables.capital import COMMON_EQUITY
from warehouse.working.balances import DEBT_SECURITIES, EXPOSURES, SFT_ASSETS, Booked
from warehouse.working.ledger import ledger_items

CHANGES = pl.Schema(
    {"shock": pl.UInt32(), "table": pl.Categorical(), "id": pl.String(), "file": pl.Categorical(), "line": pl.UInt32()}
    | {"column": pl.Categorical(), "before": pl.Float64(), "after": pl.Float64()}
    | {"text_before": pl.String(), "text_after": pl.String()}
)
_AMOUNT = pl.col("amount")
# Those of the positions that a shock can move.
_BALANCES = (*EXPOSURES, *DEBT_SECURITIES, SFT_ASSETS, SFT_ASSETS._replace(item="total_assets"))
# An item that the ledger leaves out here is unknown, and not nil.
TOTALS = ("total_assets", "loans", "off_balance_items", "trading_securities", "sft_assets", "derivative_assets")
_IN_NET_WORTH = dict.fromkeys(COMMON_EQUITY, 1) | {"treasury_stock": -1}


class Book(Mapping[str, pl.DataFrame]):
    def __init__(self, staged: Mapping[str, pl.DataFrame], file: str, day: date, rules: Rulebook) -> None:
        self.day, self.rules = day, rules
        self.changes = [CHANGES.to_frame()]
        self.warnings: list[str] = []
        self._tables, self._file = dict(staged), file
        self._entries: dict[str, float] = {}

    def __getitem__(self, table: str) -> pl.DataFrame:
        return self._tables[table]

    def __iter__(self) -> Iterator[str]:
        return iter(self._tables)

    def __len__(self) -> int:
        return len(self._tables)

    def take(self, shock: Shock) -> int:
        """Applies it, and gives the number of rows that it changed or added."""
        self._shock, self._entries, self._rows = shock, {}, 0
        before = dict(self._tables)
        shock.kind.apply(self, shock)
        for booked in _BALANCES:
            if self[booked.table] is not before[booked.table]:
                self.post(booked.item, _total(booked, self) - _total(booked, before))
        posted = self._write_entries()
        return self._rows or posted

    def warn(self, warning: str) -> None:
        self.warnings.append(phrase("Shock {name}: {warning}", name=self._shock.name, warning=warning))

    def change(self, table: str, chosen: pl.Series | pl.Expr, **values: pl.Expr) -> None:
        rows = self[table]
        after = rows.with_columns(
            pl.when(chosen).then(value).otherwise(name).cast(rows.schema[name]).alias(name)
            for name, value in values.items()
        )
        moved = pl.DataFrame({name: rows[name].ne_missing(after[name]) for name in values})
        for name in values:
            old, new = (
                each.select(_id_column(table), *SOURCE, value=name).filter(moved[name]) for each in (rows, after)
            )
            self._record(table, name, new, old["value"])
        self._rows += moved.select(pl.any_horizontal(pl.all()).sum()).item()
        self._tables[table] = after

    def scale(self, table: str, chosen: pl.Series | pl.Expr, factor: float, *columns: str) -> None:
        self.change(table, chosen, **{name: pl.col(name) * factor for name in columns})

    def add(self, table: str, rows: pl.DataFrame) -> None:
        """A row that names no line of the input takes the shock's."""
        self._rows += rows.height
        whole = self._append(table, rows)
        if "amount" in whole:
            self._record(table, "amount", whole.with_columns(value=_AMOUNT), pl.repeat(None, rows.height, eager=True))

    def new_id(self, suffix: str) -> str:
        return f"shock-{self._shock.number}:{suffix}"

    def ledger(self) -> dict[str, float]:
        """The total of each item that it states."""
        items, _ = ledger_items(self["ledger"], self["account_map"])
        return dict(items.group_by("item").agg(_AMOUNT.sum()).iter_rows())

    def post(self, item: str, amount: float) -> None:
        self._entries[item] = self._entries.get(item, 0.0) + amount
        if item in _IN_NET_WORTH:
            self.post("net_worth", amount * _IN_NET_WORTH[item])

    def _write_entries(self) -> int:
        """As accounts of their own, so that the bank's stay as they were booked."""
        stated = self.ledger()
        entries = [
            (self.new_id(item), item, amount)
            for item, amount in self._entries.items()
            if amount and (item in stated or item not in (*TOTALS, "net_worth"))
        ]
        rows = pl.DataFrame(entries, {"account": pl.String, "item": pl.String, "amount": pl.Float64}, orient="row")
        counted = self._rows
        self.add("ledger", rows.drop("item"))
        self._append("account_map", rows.drop("amount"))
        self._rows = counted
        return rows.height

    def _append(self, table: str, rows: pl.DataFrame) -> pl.DataFrame:
        declared = tables()[table]
        blanks = {column.name: column.default for column in declared.columns}
        blanks |= {"source_file": self._file, "source_line": self._shock.line}
        whole = rows.with_columns(pl.lit(value).alias(name) for name, value in blanks.items() if name not in rows)
        whole = whole.select(*declared.schema).cast(declared.schema)
        if whole.height:
            self._tables[table] = pl.concat([self[table], whole])
        return whole

    def _record(self, table: str, column: str, rows: pl.DataFrame, before: pl.Series) -> None:
        """`rows` hold the new `value`."""
        prefix, dtype = ("", pl.Float64) if rows["value"].dtype.is_numeric() else ("text_", pl.String)
        values = {f"{prefix}before": pl.lit(before).cast(dtype), f"{prefix}after": pl.col("value").cast(dtype)}
        named = {"shock": pl.lit(self._shock.number), "table": pl.lit(table), "column": pl.lit(column)}
        placed = {"id": pl.col(_id_column(table)), "file": pl.col("source_file"), "line": pl.col("source_line")}
        if rows.height:
            columns = dict.fromkeys(CHANGES, pl.lit(None)) | named | placed | values
            self.changes.append(rows.select(**columns).cast(CHANGES))


def _total(booked: Booked, book: Mapping[str, pl.DataFrame]) -> float:
    amounts = pl.sql_expr(booked.amount).filter(pl.sql_expr(booked.where))
    return float(book[booked.table].select(amounts.sum()).item())


def _id_column(table: str) -> str:
    return "subject_id" if table == "ratings" else tables()[table].columns[0].name
