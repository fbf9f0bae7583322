"""The tool that checks whether a pump standing above its water can suck that water up."""

from functools import partial

from app.inputs.fields import DIAMETER, FITTING_FIELDS, FITTINGS, RISE, RUN_FIELDS, SIZE, SOURCE
from app.inputs.kinds import Texts
from app.inputs.reader import Reader, Request, system_of
from app.inputs.suction import DETAILS, LIFT, SUCTION_FIELDS, read_suction
from app.report.display import DISPLAYS
from app.report.tools import suction as words
from app.service.notes import Remedy
from app.service.suction.lift import Suction, SuctionJob, check_suction
from app.service.suction.notes import FloodPump, LargerPipe, LowerPump
from app.units import System
from app.web.calculator.starting import example_for
from app.web.core.addresses import Place, address
from app.web.core.controls import Controls
from app.web.core.forms import ToolForm, Typed
from app.web.core.tool import Action, SimpleTool, Twin
from app.web.drawings.sketches import suction_sketch
from app.web.tools import small

_EXAMPLES = {"us": {"lift": "12", "length": "30"}, "metric": {"lift": "4", "length": "10"}}


class _SuctionControls(Controls):
    """The groups of fields that the form's folded sections show."""

    fittings = FITTING_FIELDS
    details = DETAILS
    # They are reversed so that the foot valve, which most suction pipes have, comes first.
    fitting_names = tuple(field.name for field in reversed(FITTINGS))


def _remedy_changes(system: System, remedy: Remedy) -> Texts:
    """Return the inputs to change, by field name, to apply a remedy."""
    match remedy:
        case LargerPipe(pipe=pipe):
            return {SIZE.name: pipe.size or "", DIAMETER.name: ""}
        case LowerPump(lift=lift):
            return {LIFT.name: LIFT.text_for(lift, system)}
        case FloodPump(depth=depth):
            return {LIFT.name: LIFT.text_for(-depth, system)}
    raise TypeError(f"No button for {remedy}")


def _calculator_link(written: Texts) -> str:
    """Return the calculator's address for the same pipe, with the lift as its rise and a pump still to be chosen."""
    query = {name: text for name, text in written.items() if name in RUN_FIELDS}
    query[RISE.name] = written[LIFT.name]
    query[SOURCE.name] = "pump"
    return address("calculator", query)


class SuctionTool(SimpleTool[SuctionJob, Suction]):
    name = "suction"
    path = "/suction"
    title = "Pump suction lift"
    about = "Will my pump lift from that pond or shallow well, at my altitude?"
    fields = SUCTION_FIELDS
    embeds = True
    twin = Twin(name, "A pump's suction.", words.SUCTION, {"flow": 20, "size": "1-1/2", "length": 30, "lift": 12})

    def example_for(self, texts: Texts) -> Texts:
        """Return example values for the inputs left blank: the calculator's, with a lift and a short length."""
        example = dict(example_for(texts))
        for name, text in _EXAMPLES[system_of(texts)].items():
            if not texts.get(name, "").strip():
                example[name] = text
        return example

    def read_job(self, reader: Reader) -> SuctionJob | None:
        return read_suction(reader)

    def calculate(self, job: SuctionJob) -> Suction:
        return check_suction(job)

    def controls(self, form: ToolForm, typed: Typed) -> Controls:
        return _SuctionControls(form)

    def view(self, asked: Request[SuctionJob], place: Place, action: Action) -> small.SmallView:
        result = self.calculate(asked.job)
        show = DISPLAYS[asked.system]
        return small.SmallView(
            verdict=result.verdict,
            headline=words.headline(result, show),
            suggested_fixes=small.offers(result.notes, show, partial(_remedy_changes, asked.system)),
            picture=suction_sketch(result, show),
            panels=words.panels(result, show),
            given=words.given(result, show),
            notes=small.worded(result.notes, show),
            working=words.working(result, show),
            next_steps=[("Add the rest of the run, to choose the pump", _calculator_link(asked.written))],
        )


SUCTION_TOOL = SuctionTool()
