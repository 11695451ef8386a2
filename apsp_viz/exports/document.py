"""A plain page in the project's colours. It loads nothing."""

from __future__ import annotations

from html import escape

from apsp_viz.player.bundle import palette

_POLICY = "default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:"


def _colours(theme: str) -> str:
    """Write the theme's colours as CSS variables."""
    return "".join(
        f"--{name}:{colour};" for name, colour in palette()[theme].items() if isinstance(colour, str)
    )


def document(
    title: str, style: str, body: str, *, paper: bool = False, script: str = "", faces: str = ""
) -> str:
    """Write a whole HTML page. One that is meant for `paper` stays light.

    `faces` are CSS font faces. Without them, the page carries the letters that its body uses.
    """
    from apsp_viz.exports.fonts import FAMILY, font_faces  # The browser's Python has no fontTools.

    policy = _POLICY + ("; script-src 'unsafe-inline'" if script else "")
    light, dark = _colours("light"), _colours("light" if paper else "dark")
    script_element = f"<script>{script}</script>" if script else ""
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<link rel="icon" href="data:,">
<title>{escape(title)} · apsp-viz</title>
<style>{faces or font_faces(body)}
:root {{ {light} }}
@media (prefers-color-scheme: dark) {{ :root {{ {dark} }} }}
body {{ margin: 0; background: var(--page); color: var(--ink); font: 16px/1.4 "{FAMILY}", sans-serif; }}
main {{ margin: auto; padding: 1rem; }}
a {{ color: var(--accent); }}
.muted {{ color: var(--muted); }}
{style}</style>
</head>
<body><main>{body}</main>{script_element}</body>
</html>
"""
