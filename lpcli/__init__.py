"""A solver of linear and integer programs that checks every answer on your own model.

The names in `__all__` are public. Every module is internal, but for the adapters to modelling libraries.
A name's module is imported at its first use (PEP 562), so that a run loads only what it needs.
"""

from importlib import import_module
from importlib.util import find_spec

if find_spec("lpcli.core._cython_runtime") is None:
    raise ImportError(f"the kernels in {__path__[0]} are not compiled: run `make`, or leave the source folder")

TYPE_CHECKING = False  # type checkers take this as true, and `typing` stays unloaded
if TYPE_CHECKING:
    from lpcli.adapters.questions import explain as explain
    from lpcli.adapters.questions import repair as repair
    from lpcli.adapters.questions import sweep as sweep
    from lpcli.adapters.scipy.linprog import linprog as linprog
    from lpcli.api import diff as diff
    from lpcli.api import solve as solve
    from lpcli.api import verify as verify
    from lpcli.api.oracle import OracleResult as OracleResult
    from lpcli.api.oracle import minimize_with_oracle as minimize_with_oracle
    from lpcli.api.solver import Solver as Solver
    from lpcli.core.basis import Basis as Basis
    from lpcli.core.errors import BasisError as BasisError
    from lpcli.core.errors import BusyError as BusyError
    from lpcli.core.errors import LpcliError as LpcliError
    from lpcli.core.errors import ModelError as ModelError
    from lpcli.core.errors import OptionError as OptionError
    from lpcli.core.errors import ReadError as ReadError
    from lpcli.core.exact import Exact as Exact
    from lpcli.core.model import Model as Model
    from lpcli.core.records import IterationRecord as IterationRecord
    from lpcli.core.result import Certificate as Certificate
    from lpcli.core.result import Result as Result
    from lpcli.core.status import Status as Status
    from lpcli.core.status import Stop as Stop
    from lpcli.explanations.comparison import Comparison as Comparison
    from lpcli.explanations.explanation import Explanation as Explanation
    from lpcli.explanations.repair import Repair as Repair
    from lpcli.explanations.sweep.curve import Curve as Curve
    from lpcli.formats.basis import read_basis as read_basis
    from lpcli.formats.basis import write_basis as write_basis
    from lpcli.formats.reading import read as read
    from lpcli.formats.writing import write as write
    from lpcli.proof.verification import Verification as Verification

    __version__: str

_MODULE_OF = {
    "Basis": "core.basis",
    "BasisError": "core.errors",
    "BusyError": "core.errors",
    "LpcliError": "core.errors",
    "ModelError": "core.errors",
    "OptionError": "core.errors",
    "ReadError": "core.errors",
    "Exact": "core.exact",
    "Model": "core.model",
    "IterationRecord": "core.records",
    "Certificate": "core.result",
    "Result": "core.result",
    "Status": "core.status",
    "Stop": "core.status",
    "read_basis": "formats.basis",
    "write_basis": "formats.basis",
    "read": "formats.reading",
    "write": "formats.writing",
    "solve": "api",
    "Solver": "api.solver",
    "explain": "adapters.questions",
    "repair": "adapters.questions",
    "sweep": "adapters.questions",
    "diff": "api",
    "linprog": "adapters.scipy.linprog",
    "Explanation": "explanations.explanation",
    "Repair": "explanations.repair",
    "Curve": "explanations.sweep.curve",
    "Comparison": "explanations.comparison",
    "Verification": "proof.verification",
    "verify": "api",
    "OracleResult": "api.oracle",
    "minimize_with_oracle": "api.oracle",
}

if not TYPE_CHECKING:  # a type checker cannot read this `__all__`, and would let any misspelt name pass
    from lpcli.core.version import VERSION as __version__  # noqa: F401

    __all__ = sorted([*_MODULE_OF, "__version__"])

    def __getattr__(name: str) -> object:
        if name not in _MODULE_OF:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = found = getattr(import_module(f"lpcli.{_MODULE_OF[name]}"), name)
        return found

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
