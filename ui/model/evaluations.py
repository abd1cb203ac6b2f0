"""Figures that nobody waits for: those of named layouts, and those on fine directions."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache, partial

from PySide6.QtCore import QObject, Signal

from ui.work.latest import Latest
from wflo_app.energy.evaluation import Evaluation
from wflo_app.study import Layout, Study

Question = tuple[Study, Layout]
Answer = Evaluation | BaseException
_SPARE = 64  # answers kept beyond those wanted, for an undo or a step back


class Evaluations(QObject):
    """Evaluates in the background, one layout at a time, whatever its clients want now.

    An answer is filed under its question, so a late one cannot pass for a newer one.
    """

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._wanted: dict[str, list[Question]] = {}
        self._answers: dict[Question, Answer] = {}
        self._started = False
        self._asked: Question | None = None
        self._work = Latest(self)
        self._work.done.connect(self._file)
        self._work.failed.connect(self._file)

    def start(self) -> None:
        """Call this when the evaluator is loaded. Questions wait until then."""
        if not self._started:
            self._started = True
            self._next()

    def want(self, client: str, questions: Iterable[Question]) -> None:
        """Replace what `client` asked before."""
        self._wanted[client] = list(questions)
        self._next()

    def answer(self, question: Question) -> Answer | None:
        return self._answers.get(question)

    def result(self, question: Question) -> Evaluation | None:
        answer = self.answer(question)
        return answer if isinstance(answer, Evaluation) else None

    def _next(self) -> None:
        if self._started and self._asked is None:
            self._asked = next((it for it in self._questions() if it not in self._answers), None)
            if self._asked is not None:
                self._work.submit(partial(_evaluate, *self._asked))

    def _questions(self) -> list[Question]:
        """Short lists first, so that many named layouts do not hold up the one on the map."""
        return [it for questions in sorted(self._wanted.values(), key=len) for it in questions]

    def _file(self, answer: Answer) -> None:
        if self._asked is not None:
            self._answers[self._asked], self._asked = answer, None
        if len(self._answers) > len(wanted := self._questions()) + 2 * _SPARE:
            keep = {*wanted, *list(self._answers)[-_SPARE:]}
            self._answers = {it: known for it, known in self._answers.items() if it in keep}
        self._next()
        self.changed.emit()


@lru_cache(maxsize=4)
def on_fine_directions(study: Study) -> Study | None:
    """`None` if its directions are fine already."""
    wind = study.wind.refined()
    return None if wind is study.wind else replace(study, wind=wind)


def _evaluate(study: Study, layout: Layout) -> Evaluation:
    from wflo_app.energy.evaluator import evaluate_layout

    return evaluate_layout(study, layout)
