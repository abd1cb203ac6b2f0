"""The choice of two or three objectives."""

from PySide6.QtWidgets import QVBoxLayout, QWidget

from ui.widgets.fields import ChoiceField, Field
from wflo_app.files.figures.ranking import BEST


class ObjectivesField(Field):
    """Choosing for one list what another holds swaps the two."""

    wide = True

    def __init__(self) -> None:
        holder = QWidget()
        super().__init__(holder)
        third = {None: "No third objective"} | BEST
        self.lists = [ChoiceField(BEST), ChoiceField(BEST), ChoiceField(third)]
        column = QVBoxLayout(holder)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        for choice, place in zip(self.lists, ("First", "Second", "Third"), strict=True):
            choice.box.setAccessibleName(f"{place} objective")
            choice.committed.connect(self.committed)
            column.addWidget(choice)
        self.setFocusProxy(self.lists[0])

    def value(self) -> tuple[str, ...]:
        before, now = [*self.shown, None][:3], [choice.value() for choice in self.lists]
        for old, new in zip(before, now, strict=True):
            if old and new != old and new in before:
                return tuple(filter(None, ({old: new, new: old}.get(it, it) for it in before)))
        return tuple(filter(None, now))

    def _display(self, value: tuple[str, ...]) -> None:
        for choice, name in zip(self.lists, (*value, None), strict=False):
            choice.show_value(name)
