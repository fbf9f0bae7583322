"""Shows how a run's figures came about: the inputs as they were understood, and each sum with the user's numbers."""

from collections.abc import Mapping
from typing import Any

from app.hydraulics import friction
from app.hydraulics.supply import Supply
from app.inputs import fields
from app.inputs.parsing.numbers import format_number
from app.inputs.reading.base import Field
from app.inputs.reading.choices import Choice
from app.inputs.reading.numeric import Numeric
from app.report.display import Display
from app.report.wording import ENUM_SENTENCES
from app.service.pipe.method import Method
from app.service.run.calculator import Result
from app.units import BORE, DENSITY, FLOW, LENGTH, PRESSURE, VELOCITY, VISCOSITY, Quantity

Step = tuple[str, str]  # A step of the working is its name and its sum.

# These are the significant digits of figures in a sum, which are enough for a reader to get the same answer.
_INPUT_DIGITS = 5
_FACTOR_DIGITS = 4
# These inputs get no row of their own, as the pipe's row and the other figures show them.
_UNLISTED_INPUTS = ("units", "flow_from", "material", "schedule", "size")


def describe_input(field: Field[Any], value: Any, show: Display) -> str:
    """Format one input's value in the page's units, whatever unit it was typed in."""
    if isinstance(field, Choice):
        return field.options[value]
    if not isinstance(field, Numeric):
        return str(value)
    unit = field.quantity.unit(show.units)
    if field is fields.RISE:
        direction = "uphill" if value > 0 else "downhill"
        return f"{format_number(unit.from_si(abs(value)), _INPUT_DIGITS)} {unit.symbol} {direction}"
    return f"{format_number(unit.from_si(value), _INPUT_DIGITS)} {unit.symbol}".rstrip()


def input_rows(values: Mapping[str, Any], result: Result, show: Display) -> list[tuple[str, str]]:
    """Return each input's label and its value as it was read. The liquid is listed even if it is the default."""
    liquid = result.run.liquid
    inputs = {**values, fields.FLUID.name: liquid.name, fields.FLUID_TEMPERATURE.name: liquid.temperature}
    if liquid.concentration:
        inputs[fields.CONCENTRATION.name] = liquid.concentration
    rows = [("Pipe", show.pipe_with_bore(result.pipe))]
    for name, value in inputs.items():
        if name not in _UNLISTED_INPUTS:
            field = fields.RUN_FIELDS[name]
            rows.append((field.label, describe_input(field, value, show)))
    return rows


def method_reason(result: Result, show: Display) -> str:
    """Say which of the two friction formulas was used and why, and what the other would give."""
    names = fields.METHOD.options
    method = result.trial.method
    if result.run.method:
        text = f"By {names[method]}, as you chose it."
    elif result.misfit:
        text = f"By {names[method]}, as Hazen-Williams doesn't hold here. {ENUM_SENTENCES[result.misfit](show)}"
    elif method == "hazen-williams":
        text = "By Hazen-Williams, as this is cool water in turbulent flow."
    else:
        text = "By Darcy-Weisbach, as the flow that Hazen-Williams gives is outside that method's range."
    if result.other_head_loss is None:
        return text
    other_method: Method = "darcy-weisbach" if method == "hazen-williams" else "hazen-williams"
    return f"{text} {names[other_method]} would give {show.text(result.other_head_loss, LENGTH)}."


def working_steps(result: Result, show: Display) -> list[Step]:
    """Return the steps from the flow to the pressure lost, as sums that a reader can repeat on a calculator."""
    steps = [_velocity_step(result, show), _length_step(result, show)]
    if result.trial.method == "hazen-williams":
        steps.append(_hazen_williams_step(result, show))
    elif result.trial.flow:
        steps += _darcy_weisbach_steps(result, show)
    steps.append(_pressure_step(result, show))
    if result.run.flow_from == "pump" and result.run.supply:
        steps.append(_pump_step(result.run.supply, result, show))
    return steps


def _term(value: float, quantity: Quantity, show: Display, digits: int = _INPUT_DIGITS) -> str:
    """Format an SI value as a term of a sum: in the reader's unit, without its symbol."""
    return format_number(show.unit(quantity).from_si(value), digits)


def _total_length(result: Result) -> float:
    """Return the pipe's length plus the length of pipe that would lose as much as its fittings."""
    return result.trial.segment.length + result.trial.resistance.added_length


def _velocity_step(result: Result, show: Display) -> Step:
    # The constant is the velocity of one unit of flow in a bore of one unit.
    constant = friction.velocity(show.unit(FLOW).scale, show.unit(BORE).scale) / show.unit(LENGTH).scale
    flow = _term(result.trial.flow, FLOW, show)
    bore = _term(result.trial.segment.pipe.bore, BORE, show)
    velocity = show.text(result.entered_flow_row.velocity, VELOCITY)
    return "Velocity", f"{format_number(constant, _FACTOR_DIGITS)} × {flow} ÷ {bore}² = {velocity}"


def _length_step(result: Result, show: Display) -> Step:
    length = show.text(result.trial.segment.length, LENGTH)
    added = show.text(result.trial.resistance.added_length, LENGTH)
    return "Length with fittings", f"{length} + {added} = {show.text(_total_length(result), LENGTH)}"


def _hazen_williams_step(result: Result, show: Display) -> Step:
    segment = result.trial.segment
    # The formula's constant is converted to suit the reader's units of flow and bore.
    constant = friction.HAZEN_WILLIAMS_SI * show.unit(FLOW).scale ** friction.FLOW_POWER
    constant /= show.unit(BORE).scale ** friction.BORE_POWER
    length = _term(_total_length(result), LENGTH, show)
    flow = _term(result.trial.flow, FLOW, show)
    bore = _term(segment.pipe.bore, BORE, show)
    dividend = f"{format_number(constant, _FACTOR_DIGITS)} × {length} × {flow}^{friction.FLOW_POWER}"
    divisor = f"{segment.c:g}^{friction.FLOW_POWER} × {bore}^{friction.BORE_POWER}"
    return "Head loss", f"{dividend} ÷ ({divisor}) = {show.text(result.entered_flow_row.head_loss, LENGTH)}"


def _darcy_weisbach_steps(result: Result, show: Display) -> list[Step]:
    """Return the friction factor f, and then the head loss f × (L ÷ D) × v² ÷ 2g."""
    segment = result.trial.segment
    pipe = segment.pipe
    liquid = result.run.liquid
    darcy_factor, _ = friction.darcy_factor(result.reynolds, pipe.material.roughness / pipe.bore)
    factor = format_number(darcy_factor, _FACTOR_DIGITS)
    fluid = f"{show.text(liquid.density, DENSITY)} and {show.text(liquid.viscosity, VISCOSITY)}"

    length = _term(_total_length(result), LENGTH, show)
    bore = _term(pipe.bore, LENGTH, show, _FACTOR_DIGITS)
    velocity = _term(result.entered_flow_row.velocity, LENGTH, show, _FACTOR_DIGITS)
    gravity = _term(liquid.weight / liquid.density, LENGTH, show, _FACTOR_DIGITS)
    product = f"{factor} × ({length} ÷ {bore}) × {velocity}² ÷ (2 × {gravity})"
    if segment.wear != 1:
        product = f"{format_number(segment.wear, _FACTOR_DIGITS)} (for C {segment.c:g}) × {product}"
    return [
        ("Friction factor", f"{factor} at Reynolds number {result.reynolds:.0f}, for {fluid}"),
        ("Head loss", f"{product} = {show.text(result.entered_flow_row.head_loss, LENGTH)}"),
    ]


def _pressure_step(result: Result, show: Display) -> Step:
    head_per_unit = _term(show.unit(PRESSURE).scale / result.run.liquid.weight, LENGTH, show, _FACTOR_DIGITS)
    ratio = f"{head_per_unit} {show.symbol(LENGTH)} per {show.symbol(PRESSURE)}"
    head_loss = show.text(result.entered_flow_row.head_loss, LENGTH)
    return "Pressure loss", f"{head_loss} ÷ {ratio} = {show.text(result.entered_flow_row.pressure_loss, PRESSURE)}"


def _pump_step(pump: Supply, result: Result, show: Display) -> Step:
    """Return the pump's head on a parabola from its most head, at no flow, to its most flow, at no head."""
    weight = result.run.liquid.weight
    max_head = show.text(pump.shutoff / weight, LENGTH)
    head = show.text(pump.pressure(result.trial.flow) / weight, LENGTH)
    share = f"{_term(result.trial.flow, FLOW, show)} ÷ {_term(pump.flow_at(0.0), FLOW, show)}"
    return "The pump's head at this flow", f"{max_head} × (1 − ({share})²) = {head}"


def fitting_rows(result: Result, show: Display) -> list[tuple[str, str]]:
    """Return a label and a length for each fitting or allowance that counts as extra pipe."""
    segment = result.run.segment
    rows = [(f"{fields.RUN_FIELDS[row.fitting].label} × {row.number}", row.length) for row in result.fittings]
    rows.append(
        (f"Allowance of {format_number(segment.allowance * 100, _INPUT_DIGITS)}%", segment.allowance * segment.length)
    )
    rows.append((fields.EXTRA_LENGTH.label, segment.extra_length))
    return [(label, show.text(length, LENGTH)) for label, length in rows if length]
