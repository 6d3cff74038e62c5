"""The one exception tree."""


class RosenzuError(Exception):
    """Anything Rosenzu refuses or cannot do. The message is written for the user."""


class InputError(RosenzuError):
    """Bad input. The message names the file and the place where they are known, then the cause."""

    def __init__(self, cause: str, *, place: str = "", file: str = "") -> None:
        super().__init__(cause)
        self.cause = cause
        self.place = place
        self.file = file

    def __str__(self) -> str:
        return ": ".join(part for part in (self.file, self.place, self.cause) if part)


class LimitError(InputError):
    """Input that is larger than one of the limits in `rosenzu.limits`."""


class WishError(InputError):
    """A pin, a forced direction or an edit that no valid map was found for."""


class SolverError(RosenzuError):
    """HiGHS failed on a model that has a solution."""
