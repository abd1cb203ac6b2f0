import pytest
from PySide6.QtGui import QColor

from tests import studies
from tests.ui.widgets.driving import shown
from ui.widgets.curve_plot import CurvePlot
from ui.widgets.rose import Rose, speed_bands


def test_a_petal_points_to_where_the_wind_comes_from(qtbot):
    rose = shown(qtbot, Rose())
    rose.show_wind(studies.wind(speeds_ms=[8], frequency=[[0], [0.8], [0], [0]]))
    image = rose.grab().toImage()
    painted = [
        direction
        for direction in (10, 100, 190, 280)
        if image.pixelColor((rose.point_at(direction, 0.6) * image.devicePixelRatio()).toPoint())
        == QColor(rose.bands[0].colour)
    ]
    assert painted == [100]
    assert rose.describe(1).startswith("From 90°: 80.00 %")


def test_many_speeds_are_grouped_and_keep_their_time():
    bands = speed_bands(studies.wind(speeds_ms=range(1, 25), frequency=[[0.01] * 24] * 2))
    assert [band.label for band in bands] == ["1–4", "5–8", "9–12", "13–16", "17–20", "21–24"]
    assert sum(sum(band.shares) for band in bands) == pytest.approx(0.48)


def test_the_curves_read_true_on_their_axes(qtbot):
    plot, turbine = shown(qtbot, CurvePlot()), studies.turbine(thrust_curve=True)
    plot.show_turbine(turbine)
    assert list(plot.power.getData()[1]) == [0, *turbine.power_kw, 0]
    thrust = plot.thrust.getData()[1] * plot.plot.getAxis("right").scale
    assert thrust == pytest.approx([0, *turbine.thrust, 0])
