from lpcli.linalg.lu.basis cimport BasisFactor
from lpcli.linalg.lu.pool cimport ListPool
from lpcli.numeric.arrays cimport Indices, Reals
