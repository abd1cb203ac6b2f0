"""The tools of the map."""

from enum import Enum


class Tool(Enum):
    """Each value explains the tool to the user."""

    SELECT = "Click a turbine or drag a rectangle to select; Shift adds. Drag turbines to move them"
    PLACE = "Click or drag over free cells to place turbines. Drag a turbine to move it"
    REMOVE = "Click or drag to empty cells, also locked and blocked ones"
    LOCK = "Click or drag to fix turbines in every layout. Start on a fixed one to unlock"
    BLOCK = "Click or drag to keep cells free of turbines. Start on a blocked one to unblock"
    PAN = "Drag to move the map. The right and middle buttons do this with any tool"
    SHAPES = "Drag a corner, a rim, or an edge to add a corner. Click a shape, then drag it"
