"""A page's address, and the request that it stands for. The format is in docs/links.md."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from urllib.parse import parse_qsl, quote, unquote, urlencode

from apsp_viz.errors import InputError

VERSION = "2"
READABLE_VERSIONS = ("1", "2")
MAX_LINK = 100_000  # characters
MAX_KEYS = 200

HOME = "Home"
PLAYING_PAGES = (HOME, "Explore", "Compare", "All_Pairs", "Heaps", "Lessons")
_OTHER_PAGES = ("Graph", "Experiments")
SITE_PAGE = "explore.html"  # It plays the links of all pages, after its #.
SITE_VARIABLE = "APSP_VIZ_SITE"

# These name a place in one run, so any change of settings drops them.
OF_ONE_RUN = ("at", "by", "why", "step", "round", "part", "order")
# These name a graph's vertices.
OF_ONE_GRAPH = (
    "source",
    "target",
    "from",
    "to",
    "path-from",
    "path-to",
    "h",
    "h-left",
    "h-right",
    "h-third",
    "h-fourth",
)


@dataclass(frozen=True)
class Link:
    """An address as it was written. It may hold faulty values, unused keys, and the viewer's place in the run."""

    page: str
    values: Mapping[str, str] = field(default_factory=dict)

    @property
    def version(self) -> str:
        return self.values.get("v", "1")


@dataclass(frozen=True)
class Request:
    """All that a recording depends on, and nothing else: the settings that apply and differ from their defaults."""

    page: str
    settings: tuple[tuple[str, str], ...]  # sorted by key

    @property
    def text(self) -> str:
        """The canonical text of this request, which is a link itself."""
        return f"{self.page}?{urlencode((('v', VERSION), *self.settings), safe=':,')}"

    @property
    def fragment(self) -> str:
        """The request as it follows the # on the static site."""
        query = self.text.partition("?")[2]
        return query if self.page == "Explore" else f"page={self.page}&{query}"

    @property
    def link(self) -> Link:
        return Link(self.page, {"v": VERSION} | dict(self.settings))


def is_link(text: str) -> bool:
    """Whether the text is meant as a page's address. It may still be wrong."""
    path = text.strip().partition("?")[0].partition("#")[0]
    return "://" in path or text.startswith("/?") or path.strip("/") in (*PLAYING_PAGES, *_OTHER_PAGES)


def parse_link(text: str) -> Link:
    """Read an address, with or without its host and the folder that the app is served under."""
    if len(text) > MAX_LINK:
        raise InputError(f"this link is longer than the limit of {MAX_LINK:,} characters")
    address, _, fragment = text.strip().partition("#")
    path, _, query = address.partition("?")
    if "://" in path:
        _scheme, _, host_and_path = path.partition("://")
        _host, _, path = host_and_path.partition("/")
    name = unquote(path.rstrip("/").rpartition("/")[2])
    if name == SITE_PAGE:
        return parse_fragment(fragment)
    if name not in PLAYING_PAGES:
        is_home = not name or (path.endswith("/") and name not in _OTHER_PAGES)
        if not is_home:
            pages = ", ".join(page for page in PLAYING_PAGES if page != HOME)
            raise InputError(f"{name[:40]!r} is no page that plays a run; those are {pages}")
        name = HOME
    if query.count("&") >= MAX_KEYS:
        raise InputError(f"this link has more settings than the limit of {MAX_KEYS}")
    link = Link(name, dict(parse_qsl(query, keep_blank_values=True)))
    check_version(link.version)
    return link


def parse_fragment(fragment: str) -> Link:
    """Read what follows the # on the static site: a query with `page` unless that is Explore, or a whole link."""
    fragment = fragment.rpartition(f"{SITE_PAGE}#")[2]
    is_query = "=" in fragment.partition("?")[0] or not fragment
    if not is_query:
        return parse_link(fragment.partition("#")[0])
    values = dict(parse_link(f"Explore?{fragment}").values)
    page = values.pop("page", "Explore")
    return Link(parse_link(quote(page)).page, values)  # That refuses a page which plays nothing.


def course_site() -> str | None:
    """Return the address at which the course's live site plays links, if a site has been named."""
    if not (given := os.environ.get(SITE_VARIABLE, "").strip()):
        return None
    if not re.fullmatch(r"https?://[^\s/?#]+(/\S*)?", given):
        raise InputError(f"the site's address must be like https://example.org/course/, not {given[:80]!r}")
    without_query = re.split("[?#]", given)[0]
    folder = re.sub(r"/[^/]*\.html$", "", without_query).rstrip("/")
    return f"{folder}/{SITE_PAGE}"


def check_version(version: str) -> None:
    if version not in READABLE_VERSIONS:
        raise InputError(
            f"this link is of format {version[:20]!r}, and this apsp-viz reads formats 1 to {VERSION}: "
            "it is damaged, or from a newer release"
        )
