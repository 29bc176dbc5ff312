"""Forms 4-D-1 to 4-G: the credit equivalents of off-balance positions, and of early amortisation."""

from assets.reporting.form import Book, Form, Tie, parameter
from assets.reporting.forms.securitisation_rows import LINES
from assets.reporting.forms.securitisation_weights import MECHANISMS, METHODS, ROLES, code_of
from assets.reporting.formula import Cell, Constant, Formula, Key, add, total
from assets.reporting.layout import Block, Column, Label, Row, Shown, percent, sum_row

EXPOSURES = "securitisation_exposures"
_TOTAL = Label("總計", "Total")
_CCF = Column("1", Label("信用轉換係數 (1)", "Conversion factor"), Shown.PERCENT)
_FACILITY = Label("合格流動性融資額度", "Eligible liquidity facility")
_ADVANCE = Label("服務機構之合格預付現金額度－無須事先通知，且可無條件取消", "Eligible servicer advance")
# Each row's label, and its entry among the conversion factors.
_STANDARDISED = {
    "weighed_facility": (Label("依外部信用評等決定風險權數者", "Rated"), "other"),
    "unrated_facility": (Label("非依外部信用評等決定風險權數者", "Unrated"), "eligible_facility"),
    "servicer_advance": (_ADVANCE, "servicer_advance"),
    "other": (Label("其他表外證券化暴險及非合格流動性融資額度", "Other"), "other"),
}
_IRB = {
    "weighed_facility": (
        Label("依評等基礎法或內部評估法或監理公式法決定風險權數者", "Under RBA, IAA or the formula"),
        "other",
    ),
    "unrated_facility": (Label("未評等，且未依內部評估法或監理公式法決定風險權數者", "Under none of them"), "other"),
    "servicer_advance": (_ADVANCE, "servicer_advance"),
    "other": (Label("非合格融資額度", "Other"), "other"),
}
_CREDIT_LINES = {
    "retail_uncommitted": Label("零售信用額度－非承諾", "Retail, uncommitted"),
    "retail_committed": Label("零售信用額度－承諾", "Retail, committed"),
    "non_retail_uncommitted": Label("非零售信用額度－非承諾", "Non-retail, uncommitted"),
    "non_retail_committed": Label("非零售信用額度－承諾", "Non-retail, committed"),
}


def _off_balance_form(irb: bool, originator: bool) -> Form:
    code = code_of("4-E" if irb else "4-D", originator)
    methods = METHODS[1:] if irb else METHODS[:1]

    def summed(measure: str, **where: str) -> Formula:
        under = [method.reported_under for method in methods]
        return total(EXPOSURES, measure, reported_under=under, originator=originator, **where)

    def lay_out(book: Book) -> list[Block]:
        rows = [
            Row(
                line,
                label,
                {
                    "1": parameter(book, "securitisation.conversion_factors", entry),
                    "2": summed("net_amount", conversion_line=line),
                    "3": Cell(code, line, "2") * Cell(code, line, "1"),
                },
                _FACILITY if line.endswith("facility") else None,
            )
            for line, (label, entry) in (_IRB if irb else _STANDARDISED).items()
        ]
        columns = [
            _CCF,
            Column("2", Label("融資額度或其他表外證券化暴險金額 (2)", "Amount")),
            Column("3", Label("信用約當金額 (3)＝(1)×(2)", "Credit equivalent")),
        ]
        return [
            Block(
                columns, [*rows, sum_row(code, "total", rows, _TOTAL, skip=["1"])], stub=Label("債權種類", "Position")
            )
        ]

    targets = [code_of(method.form, originator) for method in methods]
    shown = add(Cell(target, "total", "3") for target in targets)
    approach = Label("評等基礎法、內部評估法及監理公式法", "IRB") if irb else Label("標準法", "standardised approach")
    role = ROLES[originator]
    return Form(
        code,
        Label(
            f"表外項目信用約當金額－{approach.chinese}（{role.chinese}）",
            f"Off-balance securitisation positions, {approach.english}: {role.english}",
        ),
        reads=(EXPOSURES,),
        lay_out=lay_out,
        ties=[Tie(targets[0], "(3)", (Cell(code, "total", "3"), shown, summed("exposure", balance="off")))],
        notes=[Label("重疊融資額度僅計一次，並使用最高之轉換係數。", "An overlap counts once, at the highest factor.")],
    )


def _spread_bands(book: Book, key: str) -> list[tuple[int, Label, Constant]]:
    """Best first, as the forms print them."""
    bands, lower = [], ""
    for number, band in enumerate(book.rules[key].value):
        edge = band.get("below", band.get("up_to"))
        upper, next_lower = ("＜", "≦") if "below" in band else ("≦", "＜")
        label = f"{lower}R" if edge is None else f"{lower}R{upper}{percent(edge)}"
        bands.append((number, Label(label), Constant(float(band["value"]), key)))
        lower = f"{percent(edge or 0)}{next_lower}"
    return bands[::-1]


def _early_amortisation_form(mechanism: str) -> Form:
    code, name = MECHANISMS[mechanism]

    def row(key: str, label: Label, ccf: Constant, credit_line: str, **where: Key) -> Row:
        where |= {"early_amortisation": mechanism, "credit_line": credit_line}
        cells: dict[str, Formula] = {
            "1": ccf,
            "2": total(LINES, "book_amount", **where),
            "3": Cell(code, key, "2") * Cell(code, key, "1"),
            "4": total(LINES, "unsecuritised_rwa", **where) / Cell(code, key, "2"),
            "5": total(LINES, "uncapped_rwa", **where),
        }
        return Row(key, label, cells, _CREDIT_LINES[credit_line])

    def lay_out(book: Book) -> list[Block]:
        banded, *flat = _CREDIT_LINES
        rows = [
            row(f"{banded}/{number}", label, ccf, banded, spread_band=number)
            for number, label, ccf in _spread_bands(book, f"securitisation.{mechanism}_retail")
        ]
        rows += [row(line, Label("--"), parameter(book, f"securitisation.{mechanism}_other"), line) for line in flat]
        columns = [
            _CCF,
            Column("2", Label("受益權持分額 (2)", "Investors' interest")),
            Column("3", Label(f"「{name}」提前攤還信用約當金額 (3)＝(1)×(2)", "Credit equivalent")),
            Column("4", Label("標的資產池未證券化前所適用之風險權數 (4)", "The pools' weight"), Shown.PERCENT),
            Column("5", Label("風險性資產額 (5)＝(3)×(4)", "RWA")),
        ]
        rows.append(sum_row(code, "total", rows, _TOTAL, note="【表 4-A-2】", skip=["1", "4"]))
        return [
            Block(columns, rows, stub=Label("債權種類／超額利差占鎖定點比率 R", "Line, and spread over trapping point"))
        ]

    shown = add(Cell(code_of(method.form, True), mechanism, "9") for method in METHODS)
    return Form(
        code,
        Label(f"「{name}」提前攤還之風險性資產額", f"RWA for {mechanism} early amortisation"),
        reads=(LINES,),
        lay_out=lay_out,
        ties=[
            Tie("4-A-2", "(5)", (Cell(code, "total", "5"), shown)),
            Tie(code, "(3)", (Cell(code, "total", "3"), total(LINES, "exposure", early_amortisation=mechanism))),
        ],
    )


FORMS = (
    *(_off_balance_form(irb, originator) for irb in (False, True) for originator in ROLES),
    *map(_early_amortisation_form, MECHANISMS),
)
