"""Checks against last quarter."""

from warehouse.schema import Column, Kind

SETTINGS = (
    Column(
        "absent_tables",
        Kind.TEXT,
        "本期無資料之資料表",
        "Tables that had rows last quarter and rightly have none now, with spaces between their names.",
    ),
    Column(
        "amount_swing",
        Kind.RATE,
        "金額變動警示門檻",
        "The move in own funds, RWA or leverage exposure since last quarter above which there is a warning.",
        default=0.2,
        minimum=0,
    ),
    Column(
        "ratio_swing",
        Kind.RATE,
        "比率變動警示門檻",
        "The move in a ratio since last quarter above which there is a warning. 0.01 is one percentage point.",
        default=0.01,
        minimum=0,
        maximum=1,
    ),
)
