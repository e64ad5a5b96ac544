"""Log-log slopes."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


def slope_weights(x: Floats) -> Floats:
    """w such that w · ln y is the least-squares slope of ln y on ln x."""
    centred: Floats = np.log(x) - np.log(x).mean()
    return centred / float(centred @ centred)
