"""The largest input that the program accepts. Each limit is well above real use."""

MAX_CELLS = 1_000_000
MAX_TURBINES = 2_000
MAX_DIRECTIONS = 1_440
MAX_SPEEDS = 500
MAX_CURVE_POINTS = 5_000
MAX_SPEED_MS = 200.0
MAX_COORDINATE_M = 1e8
MAX_NAME_LENGTH = 500
MAX_POPULATION = 1_000
MAX_SHAPES = 10_000
MAX_VERTICES = 200_000
MAX_GROUPS = 100
MAX_EXISTING_WAKES = 2_500_000_000  # existing turbines × free cells × (directions + 40)
