"""Registers the rules' thresholds that messages quote, so that a message can't disagree with its rule.

Any template may name one in braces. A threshold that has a unit isn't here: its note carries it, as a figure.
"""

from app.report.wording import THRESHOLDS
from app.service.pipe.checks import FRICTION_MARGIN, MAX_METER_SHARE
from app.service.system.outlet_pressures import MIN_EVEN_SHARE, MIN_HEAD_SHARE

THRESHOLDS.update(
    friction_margin_percent=f"{FRICTION_MARGIN:.0%}",
    meter_comfort_percent=f"{MAX_METER_SHARE:.0%}",
    even_pressure_percent=f"{MIN_EVEN_SHARE:.0%}",
    weak_head_percent=f"{MIN_HEAD_SHARE:.0%}",
)
