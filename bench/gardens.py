"""Measures a field of drip rows beside EPANET, how its time grows with the rows, and a live answer for a house."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from epanet import toolkit

from app.service.system.results import SystemResult
from app.web.planner.examples import HOUSE
from bench import limits, solvers
from bench.limits import Figure
from bench.timing import BROWSER_HEADERS, best_times, client, form_data, planner_link, request_cost

_SUPPLY_PSI = 12.0
_ROW_SPACING_FT = 4.0
_EMITTERS_PER_ROW = 450

# The catalogue's "tape-5/8", as EPANET takes it.
_EMITTER_SPACING_FT = 1
_TAPE_BORE_IN = 0.635
_EMITTER_GPM_AT_1_PSI = 0.27 / 60 / 8**0.5  # It gives 0.27 GPH at 8 psi.
_EMITTER_LOSS_COEFFICIENT = 0.1


class _Field(NamedTuple):
    """Rows of drip tape that are fed by one header pipe."""

    rows: int
    header_size: str
    header_bore_in: float


_SMALL_FIELD = _Field(24, "2", 2.067)
_LARGE_FIELD = _Field(240, "6", 6.065)


def measure_gardens() -> Iterator[Figure]:
    solvers.check_agreement(_solve_field(_SMALL_FIELD), _solve_field_in_epanet(_SMALL_FIELD))
    our_ms, epanet_ms, large_ms = best_times(
        partial(_solve_field, _SMALL_FIELD),
        partial(_solve_field_in_epanet, _SMALL_FIELD),
        partial(_solve_field, _LARGE_FIELD),
    )
    detail = f"{our_ms:.1f} ms against {epanet_ms:.1f} ms"
    yield Figure("24 rows of 450 emitters (times EPANET)", our_ms / epanet_ms, limits.MAX_DRIP_FIELD_TO_EPANET, detail)
    yield Figure("240 rows against 24: time", large_ms / our_ms, limits.MAX_GROWTH_WITH_ROWS, f"{large_ms:.1f} ms")
    yield Figure("A live answer for the house (result pages)", _live_house_cost(), limits.MAX_LIVE_HOUSE_COST)


def _solve_field(field: _Field) -> SystemResult:
    """Read the field's plan and solve it. It is read every time, so that nothing is known of a row beforehand."""
    header = {
        "name": "Field",
        "from": "supply",
        "size": field.header_size,
        "spacing": _ROW_SPACING_FT,
        "rows": field.rows,
        "row_length": _EMITTERS_PER_ROW * _EMITTER_SPACING_FT,
        "dripline": "tape-5/8",
    }
    return solvers.solve(solvers.build_plan(_SUPPLY_PSI, [header]))


def _solve_field_in_epanet(field: _Field) -> float:
    """Build and solve the same field in EPANET, and return the last emitter's pressure in psi.

    A node is named "row.emitter". Emitter 0 is where a row leaves the header, and row 0 is the supply.
    """
    project = solvers.start_epanet(toolkit.DW)
    roughness = solvers.PLASTIC_ROUGHNESS
    for row in range(1, field.rows + 1):
        toolkit.addnode(project, f"{row}.0", toolkit.JUNCTION)
        for emitter in range(1, _EMITTERS_PER_ROW + 1):
            node = toolkit.addnode(project, f"{row}.{emitter}", toolkit.JUNCTION)
            toolkit.setnodevalue(project, node, toolkit.EMITTER, _EMITTER_GPM_AT_1_PSI)
    solvers.add_epanet_supply(project, "0.0", _SUPPLY_PSI)
    for row in range(1, field.rows + 1):
        pipe = toolkit.addlink(project, f"{row}.0", toolkit.PIPE, f"{row - 1}.0", f"{row}.0")
        toolkit.setpipedata(project, pipe, _ROW_SPACING_FT, field.header_bore_in, roughness, 0)
        for emitter in range(1, _EMITTERS_PER_ROW + 1):
            pipe = toolkit.addlink(
                project, f"{row}.{emitter}", toolkit.PIPE, f"{row}.{emitter - 1}", f"{row}.{emitter}"
            )
            toolkit.setpipedata(project, pipe, _EMITTER_SPACING_FT, _TAPE_BORE_IN, roughness, _EMITTER_LOSS_COEFFICIENT)
    return solvers.solve_epanet(project, node)


def _live_house_cost() -> float:
    """Return what one keystroke costs, in result pages, with a card of the planner's example house open."""
    form = form_data(f"{planner_link(HOUSE)}&do=edit:2")
    post_form = partial(client.post, "/system", data=form)
    live_header = {"X-Live": "1"}
    if "All 6 zones work" not in post_form(headers=live_header).text:
        raise RuntimeError("That is not the house's answer")
    return request_cost(partial(post_form, headers=live_header | BROWSER_HEADERS)).pages
