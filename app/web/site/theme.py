"""A site owner's accent colour, made readable in both themes (contrast as in WCAG 2.2)."""

# Of the backgrounds that accent text stands on, the nearest to the accent in each theme.
_LIGHT_BACKGROUND, _DARK_BACKGROUND = "e9eeec", "253134"
_CONTRAST = 4.6


def _luminance(colour: str) -> float:
    shares = (channel / 255 for channel in bytes.fromhex(colour))
    red, green, blue = (s / 12.92 if s <= 0.04045 else ((s + 0.055) / 1.055) ** 2.4 for s in shares)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def contrast(one: str, other: str) -> float:
    """
    >>> round(contrast("000000", "ffffff")), round(contrast("767676", "ffffff"), 2)
    (21, 4.54)
    """
    darker, lighter = sorted((_luminance(one), _luminance(other)))
    return (lighter + 0.05) / (darker + 0.05)


def _readable(accent: str, background: str, towards: int) -> str:
    """The accent, mixed with as little black or white as it takes."""
    mixes = (bytes(round(c + (towards - c) * step / 50) for c in bytes.fromhex(accent)).hex() for step in range(51))
    return next(mix for mix in mixes if contrast(mix, background) >= _CONTRAST)


def readable_accents(accent: str) -> dict[str, str]:
    """By theme."""
    return {"light": _readable(accent, _LIGHT_BACKGROUND, 0), "dark": _readable(accent, _DARK_BACKGROUND, 255)}


def accent_css(accent: str) -> str:
    used = readable_accents(accent)
    return f":root{{--accent-on-light:#{used['light']};--accent-on-dark:#{used['dark']}}}"
