"""Linear and integer programs, solved by HiGHS. Knows nothing of maps."""

from .backend import Solution, Status, use_backend
from .model import INFINITY, Model

__all__ = ["INFINITY", "Model", "Solution", "Status", "use_backend"]
