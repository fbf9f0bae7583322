"""Creates the application for a WSGI server, which finds it as `wsgi:app`."""

from app.web import create_app

app = create_app()
