from lpcli.integer.tree.frontier cimport Frontier
from lpcli.numeric.arrays cimport Codes, Index
