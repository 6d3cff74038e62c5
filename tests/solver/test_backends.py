import pytest

from rosenzu.solver import use_backend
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
