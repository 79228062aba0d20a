"""Dense operations through BLAS. This is the only kernel that takes addresses."""

import cython
from cython import address as at
from cython.cimports.cpython.pycapsule import PyCapsule_GetName, PyCapsule_GetPointer

from lpcli.linalg.blas_library import blas_routines

if not cython.compiled:
    import functools

    from lpcli.linalg.cholesky.dense import DenseBlocks
    from lpcli.numeric.arrays import Index, Offset, Reals

    Gemm = Gemv = Trsv = functools.partial[None]  # to Python, callables; `blas.pxd` declares the function pointers

SMALLEST_PRODUCT = 500.0  # multiplications; a call into BLAS costs as much as this many by hand
SMALLEST_PANEL = 1000.0  # entries; likewise for the two calls of a triangular solve


class BlasBlocks(DenseBlocks):
    def __init__(self, value: Reals) -> None:
        self.value = value
        routines = blas_routines()
        gemm, gemv, trsv = routines["dgemm"], routines["dgemv"], routines["dtrsv"]
        self.gemm = cython.cast(Gemm, PyCapsule_GetPointer(gemm, PyCapsule_GetName(gemm)))
        self.gemv = cython.cast(Gemv, PyCapsule_GetPointer(gemv, PyCapsule_GetName(gemv)))
        self.trsv = cython.cast(Trsv, PyCapsule_GetPointer(trsv, PyCapsule_GetName(trsv)))
        self.zero, self.one, self.minus_one, self.step = 0.0, 1.0, -1.0, 1  # Fortran takes even these by address

    def subtract_product(
        self,
        rows: Index,
        columns: Index,
        depth: Index,
        a: Offset,
        a_stride: Index,
        b: Offset,
        c: Offset,
        c_stride: Index,
    ) -> None:
        if 1.0 * rows * columns * depth < SMALLEST_PRODUCT:
            DenseBlocks.subtract_product(self, rows, columns, depth, a, a_stride, b, c, c_stride)
            return
        self.gemm(
            b"N", b"T", at(rows), at(columns), at(depth), at(self.minus_one), at(self.value[a]), at(a_stride),
            at(self.value[b]), at(columns), at(self.one), at(self.value[c]), at(c_stride),
        )  # fmt: skip

    def negated_product(
        self, rows: Index, columns: Index, depth: Index, a: Offset, a_stride: Index, b: Offset, c: Offset
    ) -> None:
        if 1.0 * rows * columns * depth < SMALLEST_PRODUCT:
            DenseBlocks.negated_product(self, rows, columns, depth, a, a_stride, b, c)
            return
        self.gemm(
            b"N", b"T", at(rows), at(columns), at(depth), at(self.minus_one), at(self.value[a]), at(a_stride),
            at(self.value[b]), at(columns), at(self.zero), at(self.value[c]), at(rows),
        )  # fmt: skip

    def forward(self, height: Index, width: Index, panel: Offset, x: Offset) -> None:
        if 1.0 * height * width < SMALLEST_PANEL:
            DenseBlocks.forward(self, height, width, panel, x)
            return
        below: Index = height - width
        self.trsv(b"L", b"N", b"U", at(width), at(self.value[panel]), at(height), at(self.value[x]), at(self.step))
        self.gemv(
            b"N", at(below), at(width), at(self.minus_one), at(self.value[panel + width]), at(height),
            at(self.value[x]), at(self.step), at(self.one), at(self.value[x + width]), at(self.step),
        )  # fmt: skip

    def backward(self, height: Index, width: Index, panel: Offset, x: Offset) -> None:
        if 1.0 * height * width < SMALLEST_PANEL:
            DenseBlocks.backward(self, height, width, panel, x)
            return
        below: Index = height - width
        self.gemv(
            b"T", at(below), at(width), at(self.minus_one), at(self.value[panel + width]), at(height),
            at(self.value[x + width]), at(self.step), at(self.one), at(self.value[x]), at(self.step),
        )  # fmt: skip
        self.trsv(b"L", b"T", b"U", at(width), at(self.value[panel]), at(height), at(self.value[x]), at(self.step))
