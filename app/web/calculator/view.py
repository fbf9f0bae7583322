"""What the result template shows of a run: its words, drawings, table rows and links."""

from app.inputs import fields as f
from app.inputs.parsing.sizes import size_label
from app.inputs.reader import Request
from app.report.display import column_figure, display
from app.report.run import advice, working
from app.report.run.headline import headline
from app.report.wording import word
from app.service.run.calculator import Result
from app.service.run.trial import Run
from app.units import FLOW, LENGTH, PRESSURE, VELOCITY, round_down
from app.web.core.addresses import Place, address
from app.web.drawings.budget import budget_bars
from app.web.drawings.gauge import gauge

_HAMMER = ("velocity_danger", "above_guideline")
_UNKNOWNS = ("surge_unknown", "rating_unknown")
_MARKS = {
    (False, False): "",
    (False, True): "Yours",
    (True, False): "Best fit",
    (True, True): "Yours, best fit",
}
_SAID_ELSEWHERE = (*_HAMMER, *_UNKNOWNS, "smaller_size")


class RunView:
    def __init__(self, asked: Request[Run], result: Result, place: Place) -> None:
        self.show = show = display(asked.system, result.run.flows)
        self.result, self.trial, self.run = result, result.trial, result.run
        self.plan_link = address("plans.from_run", asked.written)
        unsized = {name: text for name, text in asked.written.items() if name not in (f.SIZE.name, f.DIAMETER.name)}
        self.size_link = f"{place.address(unsized)}&{f.SIZE.name}="

        self.headline = headline(result, show)
        self.delivery = advice.delivery(result, show)
        self.subject = advice.subject(result, show)
        self.pump = advice.pump_section(result, show)
        notes = [word(each, show) for each in result.notes]
        self.hammer = next((each for each in notes if each.code in _HAMMER), None)
        self.hammer_advice = self.hammer and advice.hammer_advice(result, show)
        self.surge_verdict = advice.surge_verdict(result, show)
        unknowns = [each.message for each in notes if each.code in _UNKNOWNS]
        self.surge_remarks = " ".join(unknowns + advice.surge_caveats(result, show))
        self.notes = [each for each in notes if each.code not in _SAID_ELSEWHERE]
        self.most_flow = show.text(round_down(result.max_flow, show.flows, asked.system), FLOW)
        self.longest = show.text(round_down(result.max_length or 0.0, LENGTH, asked.system), LENGTH)
        self.limits = f"The most that it can carry is {self.most_flow}" if result.max_flow else "No flow is possible"
        self.understood = working.understood(asked.values, result, show)
        self.method_reason = working.method_reason(result, show)
        self.working = working.working(result, show)

        self.gauge = gauge(result.here.velocity, result.velocity_limit, result.pipe.material.stops_at_caution, show)
        self.budget = budget_bars(result, show)
        self.fittings = working.fitting_rows(result, show)
        self.fitting_examples = advice.fitting_examples(result, show)
        self._scales = [show.unit(quantity).scale for quantity in (FLOW, VELOCITY, LENGTH, PRESSURE)]

    def sizes(self) -> list[tuple[str, str, str, str, str, str, str]]:
        """Size, its label, how it is marked, velocity, its status, the deciding figure and the verdict."""
        flow, speed, _, pressure = self._scales
        rows: list[tuple[str, str, str, str, str, str, str]] = []
        for each in self.result.sizes:
            size = each.segment.pipe.size or ""
            if self.run.solves_flow:
                deciding = column_figure(each.flow / flow)
            elif self.run.supply:
                deciding = "none" if each.end_pressure is None else column_figure(each.end_pressure / pressure)
            else:
                deciding = column_figure(each.losses.friction / pressure)
            mark = _MARKS[each is self.result.recommended, each is self.trial]
            speed_text = column_figure(each.check.velocity / speed)
            rows.append((size, size_label(size), mark, speed_text, each.check.status, deciding, each.verdict))
        return rows

    def common_flows(self) -> list[tuple[bool, str, str, str, str, str, str]]:
        flow, speed, length, pressure = self._scales
        return [
            (
                row.yours,
                f"{row.flow / flow:.5g}" if row.flow / flow < 99_999 else column_figure(row.flow / flow),
                column_figure(row.velocity / speed),
                row.status,
                column_figure(row.head_loss / length),
                column_figure(row.pressure_loss / pressure),
                column_figure(row.gradient * 100),
            )
            for row in self.result.common_flows
        ]
