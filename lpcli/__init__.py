"""A linear-programming solver that checks every answer on your own model.

The names in `__all__` are public. Every module is internal.
"""

from importlib.util import find_spec

if find_spec("lpcli.core._cython_runtime") is None:
    raise ImportError(f"the kernels in {__path__[0]} are not compiled: run `make`, or leave the source folder")

from lpcli.core.basis import Basis
from lpcli.core.errors import BasisError, LpcliError, ModelError, OptionError, ReadError
from lpcli.core.model import Model
from lpcli.core.records import IterationRecord
from lpcli.core.result import Certificate, Result
from lpcli.core.status import Status
from lpcli.core.version import VERSION as __version__
from lpcli.formats.basis import read_basis, write_basis
from lpcli.formats.reading import read
from lpcli.formats.writing import write
from lpcli.pipeline.api import solve
from lpcli.pipeline.oracle import OracleResult, minimize_with_oracle

__all__ = [
    "Basis",
    "BasisError",
    "Certificate",
    "IterationRecord",
    "LpcliError",
    "Model",
    "ModelError",
    "OptionError",
    "OracleResult",
    "ReadError",
    "Result",
    "Status",
    "__version__",
    "minimize_with_oracle",
    "read",
    "read_basis",
    "solve",
    "write",
    "write_basis",
]
