"""apsp-viz serve"""

from __future__ import annotations

import argparse
import os
import socket

from apsp_viz.cli import Commands
from apsp_viz.errors import InputError

_FIRST_PORT = 8501


def add(commands: Commands) -> None:
    parser = commands.add_parser("serve", help="open the app")
    parser.add_argument(
        "--port", type=int, metavar="N", help=f"default: the first free one from {_FIRST_PORT}"
    )
    parser.add_argument("--host", default="localhost", metavar="H", help="0.0.0.0 serves the local network")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument(
        "--site", metavar="URL", help="the course's live site, to which copied links then lead"
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> None:
    from apsp_viz.requests.links import SITE_VARIABLE, course_site
    from apsp_viz.ui.server import serve

    if args.site:
        os.environ[SITE_VARIABLE] = args.site
    course_site()  # A faulty address is refused now, and not on every page.
    serve(args.host, _free_port(args.host, args.port), browser=not args.no_browser)


def _free_port(host: str, wanted: int | None) -> int:
    if wanted is not None and not 0 < wanted < 65536:
        raise InputError(f"--port must be from 1 to 65535, not {wanted}")
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    cause = ""
    for port in [wanted] if wanted else range(_FIRST_PORT, _FIRST_PORT + 100):
        try:
            with socket.create_server((host, port), family=family):
                return port
        except OSError as error:
            cause = (error.strerror or str(error)).split(" (")[0].lower()
    raise InputError(f"cannot listen on {host}, port {wanted or _FIRST_PORT}: {cause}")
