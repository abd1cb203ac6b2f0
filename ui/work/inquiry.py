"""A question to the engine that is asked again whenever its arguments change."""

from collections.abc import Callable
from functools import partial
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QObject, Signal

from ui.work import faults
from ui.work.kernels import Kernels
from ui.work.latest import Latest

Answer = TypeVar("Answer")


class Inquiry(QObject, Generic[Answer]):
    """Calls `function` in the background, once the evaluator is loaded.

    While `current` is false, `answer` belongs to an earlier question. Those answers come in
    order, so that a view keeps moving during a drag however slow the function is.
    """

    changed = Signal()

    def __init__(
        self, function: Callable[..., Answer], kernels: Kernels, parent: QObject | None = None
    ) -> None:
        super().__init__(parent)
        self.answer: Answer | None = None
        self.error: BaseException | None = None
        self.current = False
        self._function, self._kernels = function, kernels
        self._question: tuple[Any, ...] | None = None
        self._held_back = False
        self._background = Latest(self)
        self._background.done.connect(self._accept)
        self._background.passed.connect(self._pass)
        self._background.failed.connect(self._fail)
        kernels.changed.connect(self._catch_up)

    def ask(self, *question: Any) -> None:
        if question != self._question:
            self._question, self.current, self.error = question, False, None
            self._held_back = True
            self._catch_up()
            if not self.current:
                self.changed.emit()

    def forget(self) -> None:
        self._background.cancel()
        self._question = self.answer = self.error = None
        self.current = False

    def _quick(self, *_question: Any) -> bool:
        """Whether to answer at once, on the GUI thread."""
        return False

    def _catch_up(self) -> None:
        if self._question is None or not (self._held_back and self._kernels.evaluator_ready):
            return
        self._held_back = False
        job = partial(self._function, *self._question)
        if not self._quick(*self._question):
            self._background.submit(job)
            return
        self._background.cancel()
        try:
            answer = job()
        except Exception as error:
            faults.report(error)
            self._fail(error)
        else:
            self._accept(answer)

    def _accept(self, answer: Answer) -> None:
        self.answer, self.current = answer, True
        self.changed.emit()

    def _pass(self, answer: Answer) -> None:
        self.answer = answer
        self.changed.emit()

    def _fail(self, error: BaseException) -> None:
        self.answer, self.error, self.current = None, error, True
        self.changed.emit()
