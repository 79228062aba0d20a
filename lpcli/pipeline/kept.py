"""What a `Solver` keeps from one solve to the next."""

from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.methods.simplex.live import LiveSimplex
from lpcli.numeric.arrays import Codes

LIMITS = ("row_lower", "row_upper", "column_lower", "column_upper")


class Kept:
    """The live `simplex`, the solve at whose optimum it stands, and the limits that have given way to a conflict."""

    def __init__(self, simplex: LiveSimplex) -> None:
        self.simplex = simplex
        self._optimum: tuple[Model, Options] | None = None
        self._conflict: tuple[Model, Model] | None = None

    @classmethod
    def for_model(cls, model: Model, basis: Codes | None = None) -> "Kept":
        """Before any solve: at most a basis."""
        return cls(LiveSimplex(model.columns, model.rows, basis))

    def leave_optimum(self, model: Model, options: Options) -> None:
        self._optimum = model, options

    def forget_optimum(self) -> None:
        self._optimum = None

    def is_at_optimum_of(self, model: Model, options: Options) -> bool:
        """Of this very model, with these very options."""
        return self._optimum is not None and self._optimum[0] is model and self._optimum[1] is options

    def remember(self, model: Model, eased: Model) -> None:
        self._conflict = model, eased

    def eased(self, model: Model) -> Model | None:
        """The model with the limits that gave way before, if only its objective has changed since."""
        if self._conflict is None:
            return None
        earlier, eased = self._conflict
        if all(getattr(model, part) is getattr(earlier, part) for part in ("matrix", *LIMITS)):
            return model.variant(**{part: getattr(eased, part) for part in LIMITS})
        self._conflict = None
        return None
