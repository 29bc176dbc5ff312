"""What every output says of the edition that its return was computed under."""

from assets.forms.layout import Label
from assets.rulebook.editions import edition_for, edition_names
from warehouse.period import Period
from warehouse.revisions.revision import Manifest


def edition_notes(manifest: Manifest) -> list[Label]:
    """Nothing, for the one edition whose text is held, at a date when it was in force."""
    edition, in_force = manifest.edition, edition_for(Period.parse(manifest.period).end).name
    notes = []
    if edition != in_force:
        notes.append(
            Label(
                f"本次依 {edition} 版規定計算，基準日適用者為 {in_force} 版規定，不得用於申報。",
                f"Computed under the {edition} edition of the rules. The edition in force at that date is {in_force}, "
                "so do not file this return.",
            )
        )
    if edition != edition_names()[0]:
        notes.append(
            Label(
                f"{edition} 版規定係以巴塞爾最終文本為基礎，並納入已知之我國差異，未經與金管會修正條文核對。"
                "表格沿用 2021 年版或為工作底稿，均非金管會現行格式。",
                f"The {edition} edition is Basel's final text, changed where Taiwan is known to differ. It has not "
                "been checked against the FSC's amendments, and the layout of the forms is not the FSC's current one.",
            )
        )
    return notes
