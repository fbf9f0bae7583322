"""What a user does, by the words on the page."""

import re


def control(scope, label):
    return scope.get_by_label(re.compile(rf"^{re.escape(label)}( \(.*\))?$")).filter(visible=True)


def enter(scope, values):
    for label, value in values.items():
        field = control(scope, label)
        if field.evaluate("field => field.tagName") == "SELECT":
            field.select_option(label=value)
        else:
            field.fill(value)


def unfold(scope, heading):
    scope.locator("summary").filter(has_text=re.compile(f"^{heading}")).first.click()


def press(scope, name):
    scope.get_by_role("button", name=name, exact=True).click()


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")
