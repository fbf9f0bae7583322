"""The one cycle of every tool: bind, change, read, and then a file, a redirect, a result or the form's errors."""

from collections.abc import Callable, Sequence
from typing import Any

from flask import Response, request

from app.inputs.errors import InputError, Problem
from app.inputs.reader import UNITS, system_of
from app.report.display import DISPLAYS
from app.report.wording import message
from app.web.core.addresses import Place, address, public, see_other
from app.web.core.forms import Typed
from app.web.core.rendering import page
from app.web.core.tool import Action, Asked, Tool

LISTS = "lists"  # The action that makes each list follow the choice that it depends on.


def respond(
    tool: Tool[Asked],
    place: Place | None = None,
    *,
    start: Callable[[], Typed] | None = None,
    problems: Sequence[Problem] = (),
    **context: Any,
) -> Response:
    """`start` fills the form in place of the link, for the user to finish. `problems` are the place's own."""
    place, posted = place or Place(tool.name), request.method == "POST"
    live = posted and "X-Live" in request.headers  # The page's script wants a fragment as the user types.
    action = Action(*request.form.get("action", "").split(":", 1)) if posted else Action()
    editing = live or start is not None or action.name == LISTS or action.name in tool.edits
    lenient = editing or action.name in UNITS.options
    form, typed = tool.form(request.form if posted else request.args), Typed()
    asked = view = query = None
    try:
        typed = form.typed()
        typed = _changed(tool, typed, action, live) if posted else start() if start else tool.open(typed, place)
    except InputError as error:
        form.fill(typed)
        form.refuse(error)
        lenient = False
    else:
        form.fill(typed)
        asked = form.read(lambda: tool.read(typed), typed.problems, lenient=lenient)
    if asked is not None:
        try:
            if file := tool.download(asked, action):
                return file
            query = tool.link(asked)
            if query is not None and posted and not editing and action.name not in tool.offers and not typed.notes:
                return see_other(place.address(query))
            view = tool.view(asked, place, action)
        except InputError as error:
            form.refuse(error)
        if not posted and (tidied := tool.tidied(asked)):
            form.fill(tidied)
    if problems:
        form.refuse(InputError(*problems))
    refused = bool(form.problems) and not (lenient or live)
    return page(
        f"tools/{tool.name}.html",
        422 if refused else 200,
        tool=tool.name,
        live=live,
        form=tool.controls(form, typed),
        action=place.address(),
        problems=form.problems,
        refused=refused,
        example=typed.example,
        file_notes=[message(each, DISPLAYS[system_of(typed.values)]) for each in typed.notes],
        view=view,
        link=view and place.address(query),
        share_link=query and public(address(tool.name, query)),
        embedded=place.embedded,
        **context,
    )


def _changed(tool: Tool[Any], typed: Typed, action: Action, live: bool) -> Typed:
    if action.name in UNITS.options:
        tool.form.switch_units(typed, action.name)
    if live or action.name == LISTS or tool.lists_always_follow:
        tool.form.follow_lists(typed)
    return tool.change(typed, action)
