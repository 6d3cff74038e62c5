"""Tiny programs with known answers. Plain functions, so that they run in Pyodide as well."""

from rosenzu import SolverError
from rosenzu.solver import INFINITY, Model


def outcome(solution):
    numbers = [solution.objective, *solution.values] if solution.feasible else solution.values
    return [solution.status, *(round(number, 6) + 0.0 for number in numbers)]


def cover(model, *, integer=False):
    x, y = model.add_variable(2, integer=integer), model.add_variable(3, integer=integer)
    return x, y, model.add_row({x: 2, y: 2}, lower=3)


def empty():
    with Model() as model:
        return outcome(model.solve())


def bounds_only():
    with Model() as model:
        model.add_variable(1, -4, 5)
        model.add_variable(-1, -INFINITY, 2)
        return outcome(model.solve())


def linear():
    with Model() as model:
        cover(model)
        return outcome(model.solve(time_limit=INFINITY, presolve="off", random_seed=1, mip_rel_gap=0.0))


def integer_from_a_start():
    with Model() as model:
        cover(model, integer=True)
        return outcome(model.solve(start=[0, 2]))


def stopped_at_its_start():
    with Model(presolve="off") as model:
        cover(model, integer=True)
        return outcome(model.solve(start=[0, 2], time_limit=0.0))


def stopped_with_nothing():
    with Model(presolve="off") as model:
        cover(model)
        return outcome(model.solve(simplex_iteration_limit=0))


def changed_between_solves():
    with Model() as model:
        x, y, row = cover(model)
        steps = [
            lambda: None,
            lambda: model.set_bounds(x, 0, 1),
            lambda: model.set_row_bounds(row, 6, INFINITY),
            lambda: model.set_cost(y, 1),
            lambda: model.add_row({y: 1, model.add_variable(0.5): -1}, upper=1),
        ]
        return [[step(), outcome(model.solve())][1] for step in steps]


def infeasible_and_back():
    with Model() as model:
        _, _, row = cover(model)
        model.set_row_bounds(row, -2, -1)
        first = outcome(model.solve())
        model.set_row_bounds(row, 2, 2)
        return [first, outcome(model.solve())]


def stays_warm():
    with Model(presolve="off") as model:
        chain = [model.add_variable(1) for _ in range(40)]
        for before, after in zip(chain, chain[1:]):
            model.add_row({after: 1, before: -1}, lower=1)
        cold = model.solve().iterations
        model.add_row({chain[-1]: 1}, lower=50)
        return [cold > 30, model.solve().iterations < 3]


def watched_while_it_runs():
    calls = []
    with Model(presolve="off") as model:
        chain = [model.add_variable(1) for _ in range(4500)]
        for before, after in zip(chain, chain[1:]):
            model.add_row({after: 1, before: -1}, lower=1)
        solution = model.solve(watch=lambda: calls.append(1))
        return [solution.status, round(solution.values[-1]), bool(calls), solution.iterations >= 4499]


def unknown_option():
    with Model(no_such_option=1) as model:
        cover(model)
        try:
            return outcome(model.solve())
        except SolverError:
            return ["refused"]


ANSWERS = {
    empty: ["optimal", 0],
    bounds_only: ["optimal", -6, -4, 2],
    linear: ["optimal", 3, 1.5, 0],
    integer_from_a_start: ["optimal", 4, 2, 0],
    stopped_at_its_start: ["stopped", 6, 0, 2],
    stopped_with_nothing: ["unsolved"],
    changed_between_solves: [
        ["optimal", 3, 1.5, 0],
        ["optimal", 3.5, 1, 0.5],
        ["optimal", 8, 1, 2],
        ["optimal", 3, 0, 3],
        ["optimal", 4, 0, 3, 2],
    ],
    infeasible_and_back: [["infeasible"], ["optimal", 2, 1, 0]],
    stays_warm: [True, True],
    watched_while_it_runs: ["optimal", 4499, True, True],
    unknown_option: ["refused"],
}
