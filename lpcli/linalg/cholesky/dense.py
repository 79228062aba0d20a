"""Dense operations on blocks of one array, by hand loops. `blas.py` overrides them for large blocks."""

import cython

if not cython.compiled:
    from lpcli.numeric.arrays import Index, Offset, Reals


class DenseBlocks:
    """A block is stored by columns: entry (i, j) of the block at `a` is `value[a + i + j · stride]`."""

    def __init__(self, value: Reals) -> None:
        self.value = value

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
        """C −= A Bᵀ, where B is packed and has `columns` rows. Above its diagonal, C is left undefined."""
        for j in range(columns):
            self.subtract_columns(rows - j, depth, a + j, a_stride, b + j, columns, c + j)
            c += c_stride

    def negated_product(
        self, rows: Index, columns: Index, depth: Index, a: Offset, a_stride: Index, b: Offset, c: Offset
    ) -> None:
        """Set C = −A Bᵀ, where B and C are packed."""
        for entry in range(c, c + rows * cython.cast(cython.longlong, columns)):
            self.value[entry] = 0.0
        DenseBlocks.subtract_product(self, rows, columns, depth, a, a_stride, b, c, rows)

    def forward(self, height: Index, width: Index, panel: Offset, x: Offset) -> None:
        """With the panel [L; B], L unit lower triangular, and x = [u; v]: u ← L⁻¹u, then v −= B u."""
        for j in range(width - 1):
            self.subtract_columns(width - j - 1, 1, panel + j * height + j + 1, 0, x + j, 0, x + j + 1)
        self.subtract_columns(height - width, width, panel + width, height, x, 1, x + width)

    def backward(self, height: Index, width: Index, panel: Offset, x: Offset) -> None:
        """The transpose of `forward`: u ← L⁻ᵀ(u − Bᵀv)."""
        end: Index = width
        while end > 0:
            first: Index = end - 4 if end >= 4 else 0
            if end - first == 4:
                self.subtract_four_dots(height - end, panel + first * height + end, height, x + end, x + first)
            for j in range(end - 1, first - 1, -1):
                length: Index = (end if end - first == 4 else height) - j - 1
                self.value[x + j] -= self.dot(length, panel + j * height + j + 1, x + j + 1)
            end = first

    def subtract_four_dots(self, rows: Index, a: Offset, stride: Index, x: Offset, y: Offset) -> None:
        """y −= Aᵀx, for four columns: x is read once, and no addition waits for the one before."""
        y0 = y1 = y2 = y3 = 0.0
        for i in range(rows):
            y0 += self.value[a + i] * self.value[x + i]
            y1 += self.value[a + stride + i] * self.value[x + i]
            y2 += self.value[a + 2 * stride + i] * self.value[x + i]
            y3 += self.value[a + 3 * stride + i] * self.value[x + i]
        self.value[y] -= y0
        self.value[y + 1] -= y1
        self.value[y + 2] -= y2
        self.value[y + 3] -= y3

    def subtract_columns(
        self, rows: Index, depth: Index, a: Offset, a_stride: Index, x: Offset, x_stride: Index, y: Offset
    ) -> None:
        """y −= A x. Four columns at a time, so that y is read and written a quarter as often."""
        while depth >= 4:
            x0, x1 = self.value[x], self.value[x + x_stride]
            x2, x3 = self.value[x + 2 * x_stride], self.value[x + 3 * x_stride]
            for i in range(rows):
                self.value[y + i] -= (x0 * self.value[a + i] + x1 * self.value[a + a_stride + i]) + (
                    x2 * self.value[a + 2 * a_stride + i] + x3 * self.value[a + 3 * a_stride + i]
                )
            a, x, depth = a + 4 * a_stride, x + 4 * x_stride, depth - 4
        while depth > 0:
            x0 = self.value[x]
            for i in range(rows):
                self.value[y + i] -= x0 * self.value[a + i]
            a, x, depth = a + a_stride, x + x_stride, depth - 1

    def dot(self, length: Index, a: Offset, b: Offset) -> float:
        """Four running sums, so that no addition waits for the one before."""
        sum0 = sum1 = sum2 = sum3 = 0.0
        whole = length - length % 4
        for i in range(0, whole, 4):
            sum0 += self.value[a + i] * self.value[b + i]
            sum1 += self.value[a + i + 1] * self.value[b + i + 1]
            sum2 += self.value[a + i + 2] * self.value[b + i + 2]
            sum3 += self.value[a + i + 3] * self.value[b + i + 3]
        for i in range(whole, length):
            sum0 += self.value[a + i] * self.value[b + i]
        return (sum0 + sum2) + (sum1 + sum3)
