"""What the planner's page shows of resizing: a proposal of new sizes, or why there can be none."""

from app.inputs.errors import InputError
from app.inputs.plan.request import check_resizable
from app.report.display import DISPLAYS
from app.report.system import words
from app.report.wording import word_note
from app.service.plan.solving import Proposal
from app.service.system.network import Network
from app.units import UnitSystem
from app.web.planner.actions import button_value

_MAX_NOTES = 12


class ProposalView:
    """New sizes for the user to accept or turn down."""

    def __init__(self, proposal: Proposal, units: UnitSystem) -> None:
        show = DISPLAYS[units]
        sizing = proposal.sizing
        self.result = sizing.best
        self.works = sizing.works
        self.headline = words.system_headline(sizing.best, show)
        self.changes = words.size_changes(sizing.original.network, sizing.best.network, show)
        self.notes = list(dict.fromkeys(word_note(note, show) for note in sizing.notes))[:_MAX_NOTES]
        self.accept_action = button_value(proposal.edit)


def why_not_resizable(network: Network) -> str:
    """Say that a plan is too large to be resized, and what to do instead. It is blank for a plan that isn't."""
    try:
        check_resizable(network)
    except InputError as error:
        return f"This plan is too large for “Size it for me”. {error} Change a pipe's size on its card."
    return ""
