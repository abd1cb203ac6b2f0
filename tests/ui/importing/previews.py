"""Small files of a planner's, and the preview worked as the planner would."""

import json

from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication

ROSE = "ws,wd,freq_val\n" + "".join(
    f"{speed},{direction},{share}\n"
    for direction, share in ((0, 0.05), (90, 0.05), (180, 0.1), (270, 0.3))
    for speed in (7, 11)
)
CURVE = "Wind speed (m/s),Power (kW),Ct\n3,0,0.8\n8,1500,0.8\n12,4000,0.5\n25,4000,0.1\n"
FARM = "Latitude,Longitude\n55.002,9.002\n55.002,9.012\n"
MAST = "Mast\n55 9 100\n4 1 0\n10 10 20 60\n8 500 500 500 500\n12 500 500 500 500\n"


def box(west=9.0, south=55.0, east=9.03, north=55.015):
    """As GeoJSON. On the middle of UTM zone 32, this one is 1.92 km by 1.67 km."""
    ring = [[west, south], [east, south], [east, north], [west, north], [west, south]]
    return json.dumps({"type": "Polygon", "coordinates": [ring]})


def written(folder, name, text):
    (path := folder / name).write_text(text, encoding="utf-8")
    return path


def drop(planner, target, *paths):
    """Through the window system's side of the window, which finds the widget that takes it."""
    data, window = QMimeData(), planner.window
    data.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
    place = target.mapTo(window, QPointF(10, 10))
    actions = Qt.DropAction.CopyAction | Qt.DropAction.MoveAction
    held = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ShiftModifier
    for kind in (QDragEnterEvent, QDropEvent):
        QApplication.sendEvent(window.windowHandle(), event := kind(place, actions, data, *held))
    assert event.isAccepted() and event.dropAction() == Qt.DropAction.CopyAction


def preview(planner):
    importer = planner.window.importer
    planner.qtbot.waitUntil(lambda: bool(importer.dialog) and not importer.dialog.reading)
    return importer.dialog


def accept(planner):
    dialog = preview(planner)
    planner.click(dialog.import_button)
    planner.qtbot.waitUntil(lambda: planner.window.importer.dialog is not dialog)
