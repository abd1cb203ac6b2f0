"""The layers of the map, from the bottom up."""

from ui.map.layers.cable import CableLayer, SubstationLayer
from ui.map.layers.drag import DragLayer
from ui.map.layers.gain import GainLayer
from ui.map.layers.grid import GridLayer
from ui.map.layers.hover import HoverLayer
from ui.map.layers.layer import Layer
from ui.map.layers.loss import HarmLayer, LossLayer
from ui.map.layers.marks import MarksLayer
from ui.map.layers.rules import RulesLayer
from ui.map.layers.shaping import ShapingLayer
from ui.map.layers.site import SiteLayer
from ui.map.layers.spacing import SpacingLayer
from ui.map.layers.turbines import TurbineLayer
from ui.map.layers.wakes import WakeLayer

LAYERS: tuple[type[Layer], ...] = (
    GridLayer,
    GainLayer,
    WakeLayer,
    SiteLayer,
    SpacingLayer,
    MarksLayer,
    CableLayer,
    TurbineLayer,
    LossLayer,
    HarmLayer,
    SubstationLayer,
    RulesLayer,
    ShapingLayer,
    HoverLayer,
    DragLayer,
)
