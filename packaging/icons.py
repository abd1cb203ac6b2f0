"""Make the installers' PNG and ICO from wflo.svg: `python packaging/icons.py`, inside `.venv`."""

from pathlib import Path

from PIL import Image
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

FOLDER = Path(__file__).resolve().parents[1] / "resources" / "icons"
_PNG_PX = 512
_ICO_PX = (16, 24, 32, 48, 64, 256)


def main() -> None:
    picture = QImage(_PNG_PX, _PNG_PX, QImage.Format.Format_ARGB32)
    picture.fill(0)
    with QPainter(picture) as painter:
        QSvgRenderer(str(FOLDER / "wflo.svg")).render(painter)
    picture.save(str(FOLDER / "wflo.png"))
    with Image.open(FOLDER / "wflo.png") as png:
        png.save(FOLDER / "wflo.ico", sizes=[(side, side) for side in _ICO_PX])


if __name__ == "__main__":
    main()
