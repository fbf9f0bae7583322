"""A Flask application that does nothing, whose requests are the unit that ours are measured in."""

from flask import Flask

app = Flask(__name__)


@app.get("/")
def index() -> str:
    return "ok"
