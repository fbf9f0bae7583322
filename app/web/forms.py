"""Flask-WTF forms made from the declared fields. They take the post apart; `app.inputs` reads it."""

from collections.abc import Mapping
from typing import Any

from flask import request
from flask_wtf import FlaskForm
from wtforms import StringField

from app.inputs.errors import Problem
from app.inputs.kinds import Field
from app.inputs.reader import collect


class DeclaredForm:
    """Every control is a string, as WTForms' number fields would accept nan and round what is shown."""

    def __init__(self, fields: Mapping[str, Field]) -> None:
        self.fields = fields
        controls = {name: StringField(field.label) for name, field in fields.items()}
        self._form: Any = type("Form", (FlaskForm,), controls)

    def submitted(self) -> tuple[dict[str, str], list[Problem]]:
        """The declared names' texts, from the post or else from the link, and any that came twice."""
        if request.method == "POST":
            pairs = [(control.name, text) for control in self._form(request.form) for text in control.raw_data or ()]
        else:
            pairs = [pair for pair in request.args.items(multi=True) if pair[0] in self.fields]
        return collect(pairs, self.fields)
