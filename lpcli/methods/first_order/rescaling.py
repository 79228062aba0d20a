"""Give the long steps to the variables that move.

Pock and Chambolle's scaling must allow for every column of a row moving at once, but after a while most rest at a
bound, and most duals at zero. Their scaling holds for any positive weights on the variables. So now and then a restart
scales anew, with less weight on those at rest. ‖A‖₂ stays at most 1, and the theory holds from each anchor as before.
"""

import numpy as np

from lpcli.methods.first_order.steps import Side
from lpcli.numeric.arrays import Reals

FIRST_RESCALING = 500  # iterations: a rescaling costs as much as 100 to 200
RESCALING_SPACING = 1.5  # of the iteration counts at which it is done, so that this cost soon ceases to matter
AT_REST = 0.05  # the weight of such a variable. With much less, one that has to move after all is held back for long


def emphasis(side: Side) -> Reals:
    """The weight of each variable, by whether it has moved since the anchor was set."""
    return np.where(np.equal(side.image, side.anchor), AT_REST, 1.0)
