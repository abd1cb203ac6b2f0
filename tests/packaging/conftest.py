import sys
from pathlib import Path

# packaging/ is no package: its modules import each other as a script's neighbours do.
sys.path.append(str(Path(__file__).resolve().parents[2] / "packaging"))
