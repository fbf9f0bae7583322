"""The planner's page and API operations.

The page's form has a card for each segment. `editor` turns the form into a `Plan` and back, `actions` turns each button
into an edit of that plan, and `view` prepares its result for the templates.
"""
