"""The choice of wake model."""

from dataclasses import dataclass

from wflo_app.study import checks

MODELS = ("jensen",)
SUMS = ("all", "unshadowed")


@dataclass(frozen=True, kw_only=True)
class Wake:
    """`expansion` is the growth of a wake's radius with distance; `None` is the model's own."""

    model: str = "jensen"
    sum: str = "all"
    expansion: float | None = None

    def __post_init__(self) -> None:
        checks.store(
            self,
            model=checks.choice(self.model, "wake.model", "The wake model", MODELS),
            sum=checks.choice(self.sum, "wake.sum", "The wake sum", SUMS),
        )
        if self.expansion is not None:
            what = "The wake expansion"
            checks.store(
                self, expansion=checks.number(self.expansion, "wake.expansion", what, 0.001, 1)
            )
