"""Bounds what visitors make the server's own process keep.

Each visitor's session holds their graph, their uploads and their widgets' values for as long as they stay. Streamlit
bounds neither the sessions nor their sum. So the visitors are counted here, and while the process holds more memory than
it may, nothing large gets in: no upload, no large message, and no large result (see workers/process.py). Small runs go on.
"""

from __future__ import annotations

from functools import partial

from starlette.datastructures import Headers
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from apsp_viz.workers.limits import LARGE_BYTES, SHORT_OF_MEMORY, is_short_of_memory, limit_from

MOST_VISITORS = limit_from("APSP_VIZ_VISITORS", 500)
_TRY_AGAIN_LATER = 1013  # the code with which a WebSocket is closed


class Admission:
    """Middleware that turns away visitors past the limit, and large input while memory is short."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        self._visitors = 0  # Each open tab has one WebSocket.

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "websocket":
            await self._connect(scope, receive, send)
        elif scope["type"] == "http" and (refusal := self._refusal_of(scope)):
            await PlainTextResponse(refusal, 503, {"Cache-Control": "no-store"})(scope, receive, send)
        else:
            await self._app(scope, receive, send)

    def _refusal_of(self, request: Scope) -> str | None:
        is_for_a_page = "text/html" in Headers(scope=request).get("accept", "")
        if is_for_a_page and self._visitors >= MOST_VISITORS:
            return f"This server is full: it takes {MOST_VISITORS:,} visitors at a time. Try again in a few minutes."
        is_upload = request["method"] == "PUT"
        return SHORT_OF_MEMORY if is_upload and is_short_of_memory() else None

    async def _connect(self, scope: Scope, receive: Receive, send: Send) -> None:
        if self._visitors >= MOST_VISITORS:
            return await send({"type": "websocket.close", "code": _TRY_AGAIN_LATER})
        self._visitors += 1
        try:
            await self._app(scope, partial(_receive_if_there_is_room, receive, send), send)
        finally:
            self._visitors -= 1


async def _receive_if_there_is_room(receive: Receive, send: Send) -> Message:
    """A message cannot be refused by itself, so the connection is closed. The browser says so, and connects again."""
    message = await receive()
    if len(message.get("bytes") or b"") > LARGE_BYTES and is_short_of_memory():
        await send({"type": "websocket.close", "code": _TRY_AGAIN_LATER})
        return {"type": "websocket.disconnect", "code": _TRY_AGAIN_LATER}
    return message
