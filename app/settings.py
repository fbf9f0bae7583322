"""Settings from the environment. None is needed; a bad one stops the start."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from ipaddress import ip_address

_HOST_NAME = r"[A-Za-z0-9](?:[A-Za-z0-9.-]*[A-Za-z0-9])?"
_ANCESTOR = re.compile(rf"'self'|\*|https?:|(?:https?://)?(?:\*\.)?{_HOST_NAME}(?::(?:\d+|\*))?/?", re.ASCII)
_ADDRESS = re.compile(rf"https?://(?:{_HOST_NAME}|\[[0-9A-Fa-f:]+\])(?::\d{{1,5}})?(?:/[\w.~%/-]*)?", re.ASCII)


class SettingError(SystemExit):
    def __init__(self, name: str, value: str, wanted: str) -> None:
        super().__init__(f"Bad setting: {name} is {value!r}, but must be {wanted}.")


@dataclass(frozen=True)
class Settings:
    """Each is set by the environment variable of the same name in capitals."""

    host: str = "127.0.0.1"
    port: int = 8000
    web_concurrency: int = 2
    frame_ancestors: str = ""
    public_url: str = ""
    trusted_proxies: int = 0

    @property
    def bind(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"


def load_settings(environ: Mapping[str, str] = os.environ) -> Settings:
    def text(name: str) -> str:
        return environ.get(name, "").strip() or str(getattr(Settings, name.lower()))

    def whole(name: str, low: int, high: int) -> int:
        if not (re.fullmatch(r"[0-9]{1,6}", text(name)) and low <= int(text(name)) <= high):
            raise SettingError(name, text(name), f"a whole number from {low} to {high}")
        return int(text(name))

    public_url = text("PUBLIC_URL")
    if public_url and not _ADDRESS.fullmatch(public_url):
        raise SettingError("PUBLIC_URL", public_url, "an address such as https://example.com/pipes")
    return Settings(
        host=_host(text("HOST")),
        port=whole("PORT", 1, 65535),
        web_concurrency=whole("WEB_CONCURRENCY", 1, 256),
        frame_ancestors=_ancestors(text("FRAME_ANCESTORS")),
        public_url=public_url.rstrip("/"),
        trusted_proxies=whole("TRUSTED_PROXIES", 0, 20),
    )


def _host(text: str) -> str:
    try:
        return str(ip_address(text.strip("[]")))
    except ValueError:
        if re.fullmatch(_HOST_NAME, text) and not text.replace(".", "").isdigit():
            return text
    raise SettingError("HOST", text, "an IP address or a host name, with no port")


def _ancestors(text: str) -> str:
    """The site itself is always among them, for the snippet builder's preview."""
    sources = [f"'{word}'" if word in ("self", "none") else word for word in text.replace(",", " ").split()]
    if sources == ["'none'"]:
        return "'none'"
    if not all(_ANCESTOR.fullmatch(source) for source in sources):
        raise SettingError("FRAME_ANCESTORS", text, "origins such as https://example.com, separated by spaces")
    return " ".join(dict.fromkeys(["'self'", *sources])) if sources else ""
