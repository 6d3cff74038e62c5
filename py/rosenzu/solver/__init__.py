"""Linear and integer programs, solved by HiGHS. Knows nothing of maps."""

from .backend import Solution, Status
from .model import INFINITY, Model
from .selection import use_backend

__all__ = ["INFINITY", "Model", "Solution", "Status", "use_backend"]
