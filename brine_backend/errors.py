"""What the library raises and warns with."""


class BrineError(ValueError):
    """A request that the library cannot answer. The message names the cause."""


class CompositionError(BrineError):
    """The composition cannot be read, cannot exist, or is not covered by the method."""


class RangeError(BrineError):
    """The state lies outside the hard limits, or outside a checked range under `out_of_range="raise"`."""


class RangeWarning(UserWarning):
    """The value is an extrapolation, or the liquid would boil, freeze or drop salt."""


class CompositionWarning(UserWarning):
    """An assumption about the composition can move a result by more than its uncertainty."""
