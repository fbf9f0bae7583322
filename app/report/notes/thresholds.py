"""Registers the rules' thresholds that messages quote, so that a message can't disagree with its rule.

Any template may name one in braces. A threshold that has a unit isn't here: its note carries it, as a figure.
"""

from app.report.wording import THRESHOLDS
from app.service.pipe.checks import FRICTION_MARGIN, METER_COMFORT
from app.service.system.served import EVEN_SHARE, HEAD_UNDER_SHARE

THRESHOLDS.update(
    friction_margin_percent=f"{FRICTION_MARGIN:.0%}",
    meter_comfort_percent=f"{METER_COMFORT:.0%}",
    even_pressure_percent=f"{EVEN_SHARE:.0%}",
    weak_head_percent=f"{HEAD_UNDER_SHARE:.0%}",
)
