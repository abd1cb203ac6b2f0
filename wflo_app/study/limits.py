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
MAX_CROSSINGS = 20_000  # of a polygon's edges with each other

# Parts that are each within their limits may together be too much. Both are estimated by formula.
MAX_SEARCH_BYTES = 4_000_000_000
MAX_EVALUATION_S = 60
