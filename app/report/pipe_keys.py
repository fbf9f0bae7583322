"""Builds the JSON keys that a pipe has wherever it appears: in a run, a table of sizes or flows, or a plan.

Each function takes the getter of the value, and adds the unit and the description, so that they agree everywhere.
"""

from collections.abc import Callable
from typing import get_args

from app.report.json_shapes import Key, T, code, number, number_or_null
from app.service.pipe.checks import VelocityStatus
from app.service.pipe.method import Method
from app.units import FLOW, LENGTH, PRESSURE, VELOCITY


def flow(get: Callable[[T], float]) -> Key[T]:
    return number(get, FLOW, "The flow.", trim_noise=True)


def velocity(get: Callable[[T], float]) -> Key[T]:
    return number(get, VELOCITY, "The mean velocity.")


def velocity_status(get: Callable[[T], VelocityStatus]) -> Key[T]:
    return code(get, "The velocity against its limit.", get_args(VelocityStatus))


def method(get: Callable[[T], Method]) -> Key[T]:
    return code(get, "The method used.", get_args(Method))


def head_loss(get: Callable[[T], float]) -> Key[T]:
    return number(get, LENGTH, "Friction in pipe and fittings, as a height of the liquid.")


def pressure_loss(get: Callable[[T], float]) -> Key[T]:
    return number(get, PRESSURE, "Friction in pipe and fittings, as a pressure.")


def end_pressure(get: Callable[[T], float | None]) -> Key[T]:
    description = "What is left at the far end. Null with no supply, or where it would be negative."
    return number_or_null(get, PRESSURE, description, trim_noise=True)
