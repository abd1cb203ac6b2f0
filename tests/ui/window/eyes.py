"""How colours look: to the colour-blind, by the matrices of Machado, Oliveira and Fernandes
(IEEE TVCG 15(6), 2009) at full severity; and in contrast, by WCAG 2."""

import numpy as np

EYES = {
    "usual": np.eye(3),
    "protan": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deutan": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritan": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}
_TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])


def difference(one, other, eye):
    """The distance in CIELAB. About 2 is just noticeable."""
    return np.linalg.norm(_lab(one, eye) - _lab(other, eye))


def contrast(one, other):
    dark, light = sorted(_TO_XYZ[1] @ _linear(colour) + 0.05 for colour in (one, other))
    return light / dark


def _linear(colour):
    rgb = np.array(list(bytes.fromhex(colour[1:]))) / 255
    return np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)


def _lab(colour, eye):
    xyz = _TO_XYZ @ np.clip(EYES[eye] @ _linear(colour), 0, 1) / _TO_XYZ.sum(axis=1)
    x, y, z = np.where(xyz > 0.008856, np.cbrt(xyz), 7.787 * xyz + 16 / 116)
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])
