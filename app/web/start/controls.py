"""The guided start's form as its template sees it: one step's controls, with the other answers hidden."""

from app.inputs import fields
from app.inputs.reading.numeric import Number
from app.web.core.controls import Controls
from app.web.core.forms import ToolForm
from app.web.start import steps


class StartControls(Controls):
    plant = steps.PLANT
    tank_height = steps.TANK_HEIGHT

    def __init__(self, form: ToolForm) -> None:
        super().__init__(form)
        self.step = steps.current_step(self.texts)
        self.watering = steps.watering_of(self.texts)
        self.source = steps.source_of(self.texts)
        self.has_back = steps.previous_step(self.texts) is not None
        self.is_last = steps.next_step(self.texts) is None
        self.progress = steps.progress(self.texts)

        step_fields = self.step.fields if self.step else ()
        self.has_units = any(isinstance(field, Number) for field in step_fields)
        shown = {field.name for field in step_fields}
        if self.has_units:
            shown.add(fields.UNITS.name)
        self.hidden = {name: text for name, text in self.texts.items() if text and name not in shown}
