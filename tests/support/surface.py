"""Describes the public API and the command's flags as plain data."""

import argparse
import inspect
from dataclasses import is_dataclass

import rosenzu
from rosenzu.arguments import build_parser


def api():
    """Return the parameters of each public function and data class, and the bases of each error."""
    names = {name: getattr(rosenzu, name) for name in rosenzu.__all__}
    names |= {f"edits.{name}": getattr(rosenzu.edits, name) for name in rosenzu.edits.__all__}
    return {
        name: [base.__name__ for base in thing.__mro__ if issubclass(base, Exception)]
        if inspect.isclass(thing) and not is_dataclass(thing)
        else _parameters(thing)
        for name, thing in names.items()
    }


def _parameters(function):
    """Write each as in Python, but with a leading ":" when it is keyword-only."""
    return [
        ":" * (parameter.kind is parameter.KEYWORD_ONLY) + str(parameter.replace(annotation=parameter.empty))
        for parameter in inspect.signature(function).parameters.values()
    ]


def flags():
    """Return, for each command, one line for each flag with its default, and one for each of its choices."""
    commands = next(a for a in build_parser()._actions if isinstance(a, argparse._SubParsersAction)).choices
    return {name: [line for action in parser._actions for line in _lines(action)] for name, parser in commands.items()}


def _lines(action):
    for flag in action.option_strings or [f"{action.metavar}{action.nargs}"]:
        if action.dest != "help":
            yield f"{flag} (required)" if action.required else f"{flag} (default {action.default})"
            yield from (f"{flag} {choice}" for choice in action.choices or ())
