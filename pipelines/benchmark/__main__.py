"""Each suite prints its rows of the table in docs/performance.md."""

import shutil
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import click
import polars as pl

from pipelines.benchmark import books, exports, postgres, rival
from pipelines.benchmark.measure import Cost, bare_load, extract, medians, restate, run, run_after, twcap
from pipelines.synthetic import write_tables
from warehouse.home import Home
from warehouse.period import Period

Lines = Iterator[tuple[str, Cost, str]]  # the work, its cost, and how that compares
_MILLION = 1_000_000
_SHOCKS = """shocks:
  - {shock: downgrade, notches: 2}
  - {shock: drawdown, share: 30%}
  - {shock: default, share: 5%, provision: 40%, where: {sector: [corporate, sme]}}
  - {shock: property_value, change: -30%}
"""
_GROWING = {
    "pool assets": (books.pools, _MILLION, 5),
    "derivatives": (books.derivatives, 500_000, 5),
    "loans under one pledge": (books.one_pledge, 50_000, 40),
}


@dataclass(frozen=True)
class Bench:
    scratch: Path
    scale: float
    repeats: int
    rival_python: Path | None

    @property
    def home(self) -> Path:
        return self.scratch / "home"

    def sized(self, full: int) -> int:
        return int(full * self.scale)

    def written(self, name: str, book: books.Tables) -> Path:
        write_tables(book, self.scratch / name, "parquet")
        return self.scratch / name

    def generated(self, exposures: int, file_format: str, period: Period = books.PERIOD) -> Path:
        """In a process of its own, so that its memory is free again while the run is timed."""
        folder = self.scratch / f"bank-{period}-{exposures}-{file_format}"
        shutil.rmtree(folder, ignore_errors=True)  # an earlier suite may have restated it
        twcap("generate", folder, "--exposures", str(exposures), "--period", str(period), "--format", file_format)
        return folder

    def runs(self, *folders: Path) -> list[Cost]:
        return list(medians(self.repeats, *(partial(run, folder, self.home) for folder in folders)))

    def plain(self) -> Lines:
        loans = self.sized(_MILLION)
        book = books.plain_loans(loans)
        ours = partial(run, self.written("plain", book), self.home)
        if self.rival_python is None:
            yield f"{loans:,} plain loans", medians(self.repeats, ours)[0], ""
            return
        rival.write_for_rival(book, self.scratch / "rival")
        cost, theirs = medians(self.repeats, ours, partial(rival.run_rival, self.rival_python, self.scratch / "rival"))
        yield f"{loans:,} plain loans in rwa-calc", theirs, ""
        yield (
            f"{loans:,} plain loans",
            cost,
            f"{cost.seconds / theirs.seconds:.2f} x its time, {cost.gib / theirs.gib:.2f} x its memory",
        )

    def bank(self) -> Lines:
        small, large = self.sized(_MILLION), self.sized(10 * _MILLION)
        parquet = self.generated(large, "parquet")
        tenth, whole = self.runs(self.generated(small, "parquet"), parquet)
        (bare,) = medians(self.repeats, partial(bare_load, parquet))
        yield f"{small:,} exposures of the synthetic bank", tenth, ""
        yield f"A bare DuckDB load of {large:,}", bare, ""
        yield (
            f"{large:,} exposures, Parquet",
            whole,
            f"{whole.seconds / tenth.seconds:.1f} x a tenth, {whole.seconds / bare.seconds:.1f} x the bare load",
        )
        explain = partial(
            twcap, "explain", "2-C", "retail/75%", "10", "--period", str(books.PERIOD), "--home", self.home
        )
        yield "`explain` of one cell of it", medians(self.repeats, explain)[0], ""
        (restated,) = medians(self.repeats, partial(restate, parquet, self.home))
        yield "A restatement of it", restated, f"{restated.seconds / whole.seconds:.2f} x the first revision"
        utf8 = self.generated(large, "csv")
        for encoding, cost in zip(("UTF-8", "code page 950"), self.runs(utf8, _in_cp950(utf8)), strict=True):
            yield f"{large:,} exposures, CSV in {encoding}", cost, f"{cost.seconds / whole.seconds:.2f} x Parquet"

    def quarter(self) -> Lines:
        """The report then compares every position with the quarter before."""
        exposures, last, kept = self.sized(10 * _MILLION), books.PERIOD.shifted(-1), self.scratch / "kept"
        twcap("run", self.generated(exposures, "parquet", last), "--period", str(last), "--home", kept)
        folder = self.generated(exposures, "parquet")
        alone, after = medians(self.repeats, partial(run, folder, self.home), partial(run_after, folder, kept))
        yield f"{exposures:,} exposures in an empty home", alone, ""
        yield "In a home that holds the quarter before", after, f"{after.seconds / alone.seconds:.2f} x the time"

    def floor(self) -> Lines:
        loans = self.sized(_MILLION)
        earlier, floored = self.runs(
            self.written("irb-2021", books.irb_loans(loans, edition="2021")),
            self.written("irb", books.irb_loans(loans)),
        )
        yield f"{loans:,} IRB loans under the 2021 edition", earlier, ""
        yield "With the output floor", floored, f"{floored.seconds / earlier.seconds:.2f} x the time"

    def growth(self) -> Lines:
        """Also at several times the size, where a run's fixed cost no longer hides how the rest grows."""
        for name, (make, full, times) in _GROWING.items():
            size = self.sized(full)
            stated, larger = self.runs(*(self.written(f"{name}-{rows}", make(rows)) for rows in (size, times * size)))
            yield f"{size:,} {name}", stated, ""
            yield f"{times} x as many", larger, f"{larger.seconds / stated.seconds:.2f} x the time"

    def mapped(self) -> Lines:
        loans, exported, own = self.sized(_MILLION), self.scratch / "exported", self.scratch / "own"
        exports.write_both(loans, exported, own)
        plain, mapped = self.runs(own, exported)
        yield f"{loans:,} loans in twcap's own columns, CSV", plain, ""
        yield "The same as exports, with a mapping", mapped, f"{mapped.seconds / plain.seconds:.2f} x the time"

    def extract(self) -> Lines:
        """The server's own time and memory are not counted."""
        if not postgres.programs():
            click.echo("PostgreSQL is not installed, so `extract` is not measured.", err=True)
            return
        with postgres.running() as url:
            for loans in (self.sized(_MILLION), self.sized(10 * _MILLION)):
                postgres.load_loans(url, loans, Home(self.home))
                (cost,) = medians(self.repeats, partial(extract, url, self.home))
                yield f"`extract` of {loans:,} loans from PostgreSQL", cost, ""

    def market(self) -> Lines:
        """What sensitivities add to a run that has next to none, with 20,000 names in one bucket to each million."""
        sizes = (self.sized(_MILLION), self.sized(5 * _MILLION))
        bare, *costs = self.runs(*(self.written(f"market-{rows}", books.sensitivities(rows)) for rows in (1, *sizes)))
        for rows, cost in zip(sizes, costs, strict=True):
            added = f"adds {cost.seconds - bare.seconds:.1f} s and {cost.gib - bare.gib:.2f} GiB"
            yield f"{rows:,} sensitivities", cost, added

    def parallel(self) -> Lines:
        """Against an engine that weights every loan 75%."""
        loans, theirs = self.sized(_MILLION), self.scratch / "theirs.csv"
        book = books.plain_loans(loans)
        run(self.written("parallel", book), self.home)
        book["exposures"].select("exposure_id", exposure="amount", rwa=pl.col("amount") * 0.75).write_csv(theirs)
        (cost,) = medians(self.repeats, partial(twcap, "reconcile", theirs, "--home", self.home))
        yield f"`reconcile` of {loans:,} positions", cost, ""

    def stress(self) -> Lines:
        exposures, shocks = self.sized(_MILLION), self.scratch / "shocks.yaml"
        folder = self.generated(exposures, "parquet")
        shocks.write_text(_SHOCKS, encoding="utf-8")

        def scenario(*options: str | Path) -> Cost:
            shutil.rmtree(self.home / "scenarios", ignore_errors=True)
            return twcap("run", folder, "--period", str(books.PERIOD), "--home", self.home, "--scenario", "a", *options)

        plain, shocked = medians(self.repeats, scenario, partial(scenario, "--shocks", shocks))
        yield f"{exposures:,} exposures under four shocks", shocked, f"{shocked.seconds / plain.seconds:.2f} x the time"

    def start(self) -> Lines:
        yield "`twcap --help`", medians(self.repeats, partial(twcap, "--help"))[0], ""


def _in_cp950(folder: Path) -> Path:
    target = folder.with_name(f"{folder.name}-cp950")
    target.mkdir()
    for path in folder.iterdir():
        with path.open(encoding="utf-8") as source, (target / path.name).open("w", encoding="cp950") as copy:
            shutil.copyfileobj(source, copy)
    return target


_SUITES = {
    "plain": Bench.plain,
    "bank": Bench.bank,
    "quarter": Bench.quarter,
    "floor": Bench.floor,
    "growth": Bench.growth,
    "market": Bench.market,
    "mapped": Bench.mapped,
    "extract": Bench.extract,
    "parallel": Bench.parallel,
    "stress": Bench.stress,
    "start": Bench.start,
}


@click.command()
@click.argument("suites", nargs=-1, type=click.Choice(_SUITES))
@click.option("--scale", default=1.0, show_default=True, help="Shrinks or grows every book.")
@click.option("--repeats", default=3, show_default=True, help="Each figure is the median of so many runs.")
@click.option("--rival", "rival_python", type=click.Path(exists=True, path_type=Path), help="A Python with rwa-calc.")
def main(suites: tuple[str, ...], scale: float, repeats: int, rival_python: Path | None) -> None:
    """Time whole twcap processes. With no SUITES, all of them, which needs about 10 GB of temporary files."""
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(scratch), scale, repeats, rival_python)
        run(bench.written("warm-up", books.plain_loans(1000)), bench.home)  # creates Dagster's tables
        for suite in suites or _SUITES:
            for work, cost, comparison in _SUITES[suite](bench):
                click.echo(f"| {work} | {cost.seconds:.2f} s | {cost.gib:.2f} GiB | {comparison} |")


main()
