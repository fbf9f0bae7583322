ARG BASE_IMAGE=python:3.13-slim

FROM ${BASE_IMAGE} AS build
COPY requirements/run.txt /tmp/run.txt
RUN python3 -m venv /opt/venv \
    && /opt/venv/bin/pip install --no-cache-dir --no-deps --requirement /tmp/run.txt \
    && /opt/venv/bin/pip uninstall --yes pip setuptools
WORKDIR /srv/pipeloss
COPY wsgi.py ./
COPY app app
COPY templates templates
COPY static static
RUN /opt/venv/bin/python -m compileall -q . && chmod -R a+rX .

FROM ${BASE_IMAGE}
COPY --from=build /opt/venv /opt/venv
COPY --from=build /srv/pipeloss /srv/pipeloss
WORKDIR /srv/pipeloss
ENV PATH=/opt/venv/bin:$PATH \
    HOST=0.0.0.0 \
    PORT=8000 \
    PYTHONDONTWRITEBYTECODE=1 \
    PYTHONUNBUFFERED=1
USER 10001:10001
EXPOSE 8000
HEALTHCHECK --interval=30s --timeout=5s --start-period=10s \
    CMD ["python", "-c", "from http.client import HTTPConnection; from app.settings import load_settings; c = HTTPConnection(load_settings().bind, timeout=4); c.request('GET', '/healthz'); raise SystemExit(c.getresponse().status != 200)"]
CMD ["python", "-m", "app.cli"]
