"""How the workbook looks."""

from functools import cache
from typing import Any

from xlsxwriter import Workbook

from assets.forms.layout import Label, Shown, Style

FONT = "Microsoft JhengHei"
GREY, PALE_GREY, YELLOW = "#52606D", "#9AA5B1", "#FFF4D6"
BORDER = {"border": 1, "border_color": PALE_GREY}
LINKED = {"font_color": "#1D4ED8", "underline": 1}
DIGITS = {Shown.AMOUNT: "#,##0", Shown.PERCENT: "#,##0.00%", Shown.NUMBER: "#,##0.0###"}
_NUMBER_FORMATS = DIGITS | {Shown.AMOUNT: "#,##0;-#,##0;0"}
_BOX = BORDER | {"valign": "vcenter"}
_ROW_STYLES: dict[Style, dict[str, Any]] = {
    Style.PLAIN: {},
    Style.HEADING: {"bold": True},
    Style.TOTAL: {"bold": True, "bg_color": "#EEF2F7"},
}


def both(label: Label, between: str = "\n") -> str:
    return between.join(filter(None, (label.chinese, label.translation)))


class Styles:
    def __init__(self, book: Workbook) -> None:
        @cache
        def style(**properties: Any) -> Any:
            return book.add_format({"font_name": FONT, "font_size": 10, **properties})

        self.style = style
        self.title = style(bold=True, font_size=13)
        self.text = style()
        self.bold = style(bold=True)
        self.muted = style(font_color=GREY, font_size=9, valign="vcenter")
        self.footnote = style(font_color=GREY, font_size=9, text_wrap=True, valign="top")
        self.alert = style(bold=True, font_color="#B42318")
        self.notice = style(bg_color=YELLOW, text_wrap=True, valign="top")
        self.header = style(**_BOX, bold=True, align="center", text_wrap=True, bg_color="#1F3A5F", font_color="white")
        self.link = style(**_BOX, **LINKED)
        self.unused = style(**_BOX, bg_color="#F7F7F7")
        self.not_available = style(**_BOX, font_color=GREY, font_size=9, align="right")

    def label(self, style: Style = Style.PLAIN) -> Any:
        return self.style(**_BOX, **_ROW_STYLES[style], text_wrap=True, align="left")

    def translation(self, style: Style) -> Any:
        return self.style(**_BOX, **_ROW_STYLES[style], text_wrap=True, font_color=GREY, font_size=9)

    def figure(self, style: Style, shown: Shown) -> Any:
        """One that is too long for its column shrinks, where it would show as ####."""
        return self.style(**_BOX, **_ROW_STYLES[style], num_format=_NUMBER_FORMATS[shown], shrink=True)
