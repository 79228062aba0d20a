"""The rounding error of a product or a sum of two doubles, which is itself a double and can be found exactly.

Only kernels use these, from `error_free.pxd`. Not every processor has a fused multiply-add, so they need none.
"""

from collections.abc import Callable

product_error: Callable[[float, float, float], float]  # a · b − product (Dekker 1971)
sum_error: Callable[[float, float, float], float]  # a + b − total (Knuth 1969)
