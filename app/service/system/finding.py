"""A note on a solved zone, with its place and its weight."""

from typing import NamedTuple

from app.service.notes import Note


class Finding(NamedTuple):
    """A note on one leg of a circuit, with a measure of how bad it is."""

    leg: int  # An index into the circuit's legs.
    note: Note
    deficit: float  # How far, in Pa, the pressure would have to change for the note to go away.
    strongest_leg: int = -1  # For uneven pressure, the leg whose outlets get the most for their rating.
