"""What the calculator's form template needs: its controls, and the state of its folding sections."""

from dataclasses import replace
from typing import Any

from app.inputs.fields import FITTINGS, FLOW_FROM
from app.inputs.reading.base import Field
from app.web.calculator.form import HEIGHT, SECTIONS, SLOPE
from app.web.core.controls import Controls

# With these ways to find the flow, the user has to give a pressure or a height as well.
_FLOWS_FROM_PRESSURE = ("bucket", "pressure", "pump")
_DEFAULT_SUMMARIES = {
    "pressure": "Not given; level",
    "hills": "None",
    "fittings": "None",
    "more": "New pipe; automatic method",
}
_DEFAULT_FLUID_SUMMARIES = {"us": "Water at 60 °F", "metric": "Water at 15.6 °C"}
_RISE = replace(HEIGHT, label="Rise")
_FALL = replace(HEIGHT, label="Fall")


class RunControls(Controls):
    """The calculator's controls. A section is named by its key in `SECTIONS`."""

    fitting_names = tuple(field.name for field in FITTINGS)

    def is_open(self, section: str) -> bool:
        """Return whether a section starts unfolded: it has an error or a value, or is needed to find the flow."""
        if section == "pressure" and self.texts.get(FLOW_FROM.name) in _FLOWS_FROM_PRESSURE:
            return True
        return bool(self.changed(SECTIONS[section]))

    def section_summary(self, section: str) -> str:
        """Return a section's current values, for its heading."""
        changed = self.changed(SECTIONS[section])
        described: list[Field[Any]] = []
        for field in changed:
            # The height and the slope are given as one figure, such as "Fall 3 ft".
            if field is HEIGHT:
                described.append(_FALL if SLOPE in changed else _RISE)
            elif field is not SLOPE:
                described.append(field)
        return self.summary(described) or self._default_summary(section)

    def _default_summary(self, section: str) -> str:
        if section == "fluid":
            return _DEFAULT_FLUID_SUMMARIES[self.units]
        return _DEFAULT_SUMMARIES[section]
