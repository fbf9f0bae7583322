"""The WSGI entry point: `wsgi:app`."""

from app.web import create_app

app = create_app()
