import numpy as np
import pytest

from ui.panels.wind.frequencies import read_pasted, with_sectors
from wflo_app.study import InputError

SHARES = [(0.1, 0.05), (0.2, 0.0), (0.3, 0.15), (0.125, 0.025)]
DEGREES = ["0", "90", "180", "270"]


def sheet(top, labels=None, order=range(4)):
    rows = [([labels[at]] if labels else []) + list(map(str, SHARES[at])) for at in order]
    return "".join("\t".join(row) + "\r\n" for row in [*top, *rows])


@pytest.mark.parametrize("marks", ["\t.", "\t,", ";,", ",."])
@pytest.mark.parametrize(
    ("text", "speeds"),
    [
        (sheet([]), None),
        (sheet([], DEGREES), None),
        (sheet([["Low", "High"]]), None),
        (sheet([["6.5", "12"]]), [6.5, 12]),
        (sheet([["6.5 m/s", "12 m/s"]]), [6.5, 12]),
        (sheet([["", "6.5", "12"]], DEGREES), [6.5, 12]),
        (sheet([["0", "6.5", "12"]], DEGREES), [6.5, 12]),
        (sheet([["Site A"], [], ["Direction", "6.5", "12"]], DEGREES), [6.5, 12]),
        (sheet([["Direction", "6.5 m/s", "12 m/s"]], DEGREES), [6.5, 12]),
        (sheet([["", "6.5", "12"]], ["360°", "90°", "180°", "270°"], [1, 2, 3, 0]), [6.5, 12]),
        (sheet([["From", "6.5", "12"]], "NESW", [2, 3, 0, 1]), [6.5, 12]),
        (sheet([], "nesw", [3, 2, 1, 0]), None),
        (sheet([["", "6.5", "12"]], ["Nord", "Ost", "Süd", "West"]), [6.5, 12]),
    ],
)
def test_a_table_reads_the_same_however_it_is_laid_out(text, speeds, marks):
    pasted = read_pasted(text.translate(str.maketrans("\t.", marks)))
    assert list(map(tuple, pasted.frequency)) == SHARES
    assert (pasted.speeds_ms and list(pasted.speeds_ms)) == speeds


def test_twelve_compass_points_are_even_sectors():
    names = ["N", "NNE", "ENE", "E", "ESE", "SSE", "S", "SSW", "WSW", "W", "WNW", "NNW"]
    pasted = read_pasted("\n".join(f"{name}\t{at}" for at, name in reversed([*enumerate(names)])))
    assert [row[0] for row in pasted.frequency] == list(range(12))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no numbers"),
        (sheet([["", "6", "12"]], ["45", "135", "225", "315"]), "includes north"),
        (sheet([], ["N", "NE", "E", "S"]), "evenly spaced"),
        (sheet([]).replace("0.15", "#N/A"), "line 3, column 2"),
    ],
)
def test_a_table_in_doubt_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_pasted(text)


@pytest.mark.parametrize(("old", "new"), [(4, 8), (12, 4), (5, 3), (1, 6), (6, 1), (4, 4)])
def test_other_sectors_share_the_time_as_thin_slices_do(old, new):
    shares = np.random.default_rng(1).random((old, 2))
    naive = np.zeros((new, 2))
    for turn in (np.arange(720) + 0.5) / 720:
        naive[round(turn * new) % new] += shares[round(turn * old) % old] * old / 720
    np.testing.assert_allclose(with_sectors(shares.tolist(), new), naive)
