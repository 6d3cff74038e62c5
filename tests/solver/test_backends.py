import subprocess
import sys

import pytest

from rosenzu import SolverError
from rosenzu.solver import use_backend
from rosenzu.solver.backend import ERROR, solution_of
from rosenzu.solver.library import LibraryBackend, highs_library
from rosenzu.solver.native import NativeBackend
from support.tiny_models import ANSWERS

IN_PYODIDE = """
import gc, json, pyodide_js
from rosenzu.solver import Model
from support.tiny_models import ANSWERS

def memory_after(models):
    for _ in range(models):
        with Model() as model:
            for _ in range(20_000):
                model.add_variable(1)
            model.add_row({0: 1, 1: 1}, lower=1)
            model.solve()
    gc.collect()
    return [highs.memoryBytes, pyodide_js._module.HEAP8.length]

print(json.dumps({**{case.__name__: case() for case in ANSWERS}, "memory": [memory_after(3), memory_after(20)]}))
"""
each_case = pytest.mark.parametrize("case", ANSWERS, ids=lambda case: case.__name__)


@pytest.fixture(scope="module")
def from_wasm(in_pyodide):
    return in_pyodide(IN_PYODIDE)


@each_case
def test_native(case):
    assert case() == ANSWERS[case]


@each_case
def test_native_through_highspys_python_api(case, request):
    use_backend(NativeBackend)
    request.addfinalizer(lambda: use_backend(None))
    assert case() == ANSWERS[case]


@each_case
def test_wasm(case, from_wasm):
    assert from_wasm[case.__name__] == ANSWERS[case]


def test_wasm_models_give_their_memory_back(from_wasm):
    after_few, after_many = from_wasm["memory"]
    assert after_many == after_few


BESIDE_HIGHSPY = """
import highspy
from rosenzu.solver import use_backend
from rosenzu.solver.native import NativeBackend
from support.tiny_models import ANSWERS, linear

def theirs():
    highs = highspy.Highs()
    highs.setOptionValue("threads", 2)
    highs.addVar(0, 1)
    assert highs.run() == highspy.HighsStatus.kOk

use_backend({backend})
for _ in range(2):
    assert linear() == ANSWERS[linear]
    theirs()
"""


@pytest.mark.parametrize("backend", ["None", "NativeBackend"])
def test_our_solves_and_another_programs_threads_leave_each_other_alone(backend):
    code = f"import sys; sys.path[:] = {sys.path!r}" + BESIDE_HIGHSPY.format(backend=backend)
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def test_a_run_that_highs_refuses_is_an_error_and_not_a_missing_solution():
    with pytest.raises(SolverError, match="refused to run"):
        solution_of(ERROR, 0, 0, 0, lambda: (0.0, []))


@pytest.mark.skipif(not highs_library(), reason="this highspy has no library of its own")
def test_numbers_reach_highs_as_numbers_so_no_locale_can_change_them():
    calls = []

    class Recording:
        def __getattr__(self, name):
            calls.append(name)
            return getattr(highs_library(), name)

    backend = LibraryBackend(Recording())
    for name, value in {"objective_bound": 1.5, "mip_max_nodes": 3, "output_flag": False}.items():
        backend.set_option(name, value)
    backend.close()
    assert "Highs_setDoubleOptionValue" in calls and "Highs_setStringOptionValue" not in calls
