"""The drafted mapping, and docs/example on small exports in its bank's shapes."""

import shutil

import yaml
from click.testing import CliRunner

from pipelines.cli.prepare import template
from pipelines.templates.draft import draft_mapping
from tests.harness import Return, close_to
from tests.warehouse.reading.samples import BOOKS, put
from warehouse.findings import describe
from warehouse.reading import read_input

TITLE = "某銀行\n資料日期：111/12/31\n"
EXPORTS = {
    "TB_1111231.csv": TITLE + "科目代號,科目名稱,借方餘額,貸方餘額\n11001,現金,50000,\n18500,房舍,90000,\n"
    '18590,折舊,,20000\n31101,股本,,"120,000"\n合計,,140000,140000\n製表：甲',
    "RATE_1111231.csv": "幣別,結帳匯率\nTWD,1\nUSD,30",
    "CIF_1111231.txt": "統一編號|戶名|客戶類別|國別|集團代號|中華信評|S&P|Moodys\n90000003|基金|93|TW||||\n"
    "1|甲公司|21|TW||||\n2|乙公司|21|TW|||AA|Aa2\n3|丙|11|TW||||",
    "LN_1111231.csv": TITLE + "分行,放款帳號,統一編號,會計科目,"
    "幣別,核准額度,放款餘額,備抵呆帳,初貸日,到期日,逾期天數,信保成數\n"
    "1,L1,1,13511,USD,3000,1000,0,1100101,1150101,0,\n1,L2,1,13511,TWD,10000,10000,0,1100101,1150101,0,80",
    "MTG_1111231.csv": "房貸帳號,身分證字號,本金餘額,"
    "撥款日,到期日,逾期天數,擔保品編號,擔保品類別,鑑估值,前順位金額,自用住宅\n"
    "H1,3,6000,1100101,1300101,0,C1,A1,20000,0,Y\nH2,3,2000,1100101,1300101,0,C1,A1,20000,0,Y",
    "GTE_1111231.csv": "保證案號,統一編號,保證種類,幣別,保證餘額,起日,迄日\n"
    "G1,1,商業本票保證,TWD,4000,111/01/01,113/01/01",
    "BOND_1111231.csv": "債券代號,債券名稱,發行人統編,會計分類,幣別,面額,帳面金額,票面利率,到期日,債項評等\n"
    "B1,甲,2,AC,TWD,5000,5000,1,115/01/01,AA\nB2,乙,2,FVTPL,TWD,900,900,1,115/01/01,twAA",
    "FXPOS_1111231.csv": "幣別,即期淨部位(原幣)\nUSD,100",
    "FXD_1111231.csv": "交易序號,商品,交易對手,交易日,交割日,買入幣別,買入金額,賣出幣別,賣出金額,評價損益\n"
    "F1,遠期外匯,1,111/12/01,112/03/01,USD,10,TWD,310,-10",
    "IRS_1111231.csv": "交易序號,交易對手,幣別,名目本金,收付別,固定利率,起息日,到期日,下次重設日,評價損益\n"
    "I1,1,TWD,100,付固定,1,110/01/01,114/01/01,112/02/01,0",
    "SUBDEBT.csv": "債券代號,種類,發行金額,發行日,到期日\nS1,長期次順位債券,7000,110/01/01,120/01/01",
    "PL_3Y.csv": "項目,109年度,110年度,111年度\n利息收入,3000,3000,3000\n利息費用,(1000),(1000),(1000)",
}


def test_the_example_reads_exports_as_they_come(tmp_path, request):
    shutil.copytree(request.config.rootpath / "docs/example", tmp_path, dirs_exist_ok=True)
    made = Return(put(tmp_path, {name: text.encode("cp950") for name, text in EXPORTS.items()}))
    assert describe(made.findings.filter(check="reading")) == describe(made.errors) == []
    # Premises, a dollar loan, its undrawn part, a loan 80% guaranteed, two mortgages, a guarantee given, a bond.
    expected = 70 + 30 + 60 * 0.5 + (2 + 8 * 0.2) + 8 * 0.35 + 4 + 5 * 0.2
    assert made["rwa_credit_sa"] == close_to(expected, within=0.01)  # the two derivatives add less than that
    assert (made["cet1"], made["tier2"]) == (120, 7)
    assert made["rwa_operational"] == close_to(2 * 0.15 * 12.5)


def test_no_pattern_takes_the_file_of_another_table(tmp_path, request):
    put(tmp_path, {"RATE_1111231.csv": EXPORTS["RATE_1111231.csv"]})
    example = (request.config.rootpath / "docs/example/mapping.yaml").read_text(encoding="utf-8")
    for mapping in (example, draft_mapping(tmp_path)):
        assert yaml.safe_load(mapping)["exchange_rates"][0]["files"][0].startswith("RATE_[0-9]*")


def test_a_draft_suggests_and_must_be_confirmed(tmp_path):
    names = ("GTE_1111231.csv", "PL_3Y.csv", "MTG_1111231.csv", "SUBDEBT.csv")
    put(tmp_path, BOOKS | {name: EXPORTS[name] for name in names})
    assert "twcap template --from DIR" in describe(read_input(tmp_path).findings)[0]
    assert CliRunner().invoke(template, ["--from", str(tmp_path)]).exit_code == 0
    draft = (tmp_path / "mapping.yaml").read_text(encoding="utf-8")
    assert "保證餘額: amount  # suggested, please confirm: 4000" in draft
    assert "{商業本票保證: ?}" in draft
    assert "109年度: ?  # 3000 | (1000)" in draft
    suggested = {table: [each["files"] for each in sources] for table, sources in yaml.safe_load(draft).items()}
    assert suggested == {"exposures": [["GTE_*.csv"], ["MTG_*.csv"]], "capital_instruments": [["SUBDEBT.csv"]]}
    assert "delete its line `draft: true`" in describe(read_input(tmp_path).findings)[0]
    assert "there already" in str(CliRunner().invoke(template, ["--from", str(tmp_path)]).exception)
