"""Figures as Markdown."""

from statistics import mean

from tests.search.answers import gaps_percent


def table(header, rows):
    lines = [f"| {' | '.join(map(str, row))} |" for row in (header, *rows)]
    return "\n".join([lines[0], "|---" * len(header) + "|", *lines[1:]])


def met(*conditions):
    return "yes" if all(conditions) else "**no**"


def percent(value):
    return f"{value:z.3f} %"


def allowed_counts(study):
    least, most = study.constraints.turbines
    return most - max(least, len(study.constraints.fixed), 1) + 1


def gaps(front, best):
    """The mean and the worst shortfall (%) from the best power, on the counts that both have."""
    each = gaps_percent(front, best)
    return mean(each), max(each)


def best_of(*fronts):
    """The highest power (MW) of each count."""
    rising = sorted((one.power_mw, one.turbines) for front in fronts for one in front)
    return {count: power_mw for power_mw, count in rising}
