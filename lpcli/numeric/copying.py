"""Copy the first entries of an array into another, without the GIL. Kernels cimport these from `copying.pxd`."""

from lpcli.numeric.arrays import Codes, Index, Indices, Reals


def copy_reals(source: Reals, target: Reals, count: Index) -> None:
    target[:count] = source[:count]


def copy_indices(source: Indices, target: Indices, count: Index) -> None:
    target[:count] = source[:count]


def copy_codes(source: Codes, target: Codes, count: Index) -> None:
    target[:count] = source[:count]
