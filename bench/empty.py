"""The yardstick: a Flask application that does nothing."""

from flask import Flask

app = Flask(__name__)
app.add_url_rule("/", "index", lambda: "ok")
