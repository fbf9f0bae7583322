"""A small plan as a table, and ways to send it."""

from app.formats.plan.any_file import read_plan_file
from app.formats.plan.json_file import plan_to_json
from app.inputs.plan.request import read_plan
from tests.helpers import client

VALUES = "units,us\nsupply_pressure,50\n"
HEADER = "name,from,size,length,outlets,outlet_flow\n"
ROWS = "Main,supply,1 in,100,,\nLawn,Main,1 in,60,4,2\n"
SHEET = VALUES + HEADER + ROWS


def send(data, content_type="text/csv", query=""):
    return client.post(f"/api/v1/system{query}", data=data, content_type=content_type)


def opened(data):
    """The plan that a file holds, as JSON."""
    return plan_to_json(read_plan(read_plan_file(data.encode() if isinstance(data, str) else data)).written)


def messages(result, code):
    return [note["message"] for note in result["notes"] if note["code"] == code]
