"""Properties of salt solutions. The names listed here are the public interface; the submodules are private."""

from .brine import Brine
from .errors import BrineError, CompositionError, CompositionWarning, RangeError, RangeWarning
from .state import State

__all__ = ["Brine", "BrineError", "CompositionError", "CompositionWarning", "RangeError", "RangeWarning", "State"]
