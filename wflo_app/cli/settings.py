"""`--set KEY=VALUE`, which answers a question about an imported file."""

import click


def _answers(_: click.Context, __: click.Parameter, given: tuple[str, ...]) -> dict[str, str]:
    answers = {}
    for setting in given:
        key, equals, value = setting.partition("=")
        if not equals or not key.strip():
            raise click.BadParameter(f"'{setting[:80]}' is not KEY=VALUE, as in height_m=80.")
        answers[key.strip().lower()] = value
    return answers


set_option = click.option(
    "--set",
    "answers",
    metavar="KEY=VALUE",
    multiple=True,
    callback=_answers,
    help="Correct or supply a setting of the file. wflo inspect FILE lists the keys.",
)
