"""While the kernel computes, this process is idle: it loads the exporters and typesets the formulas shown so far."""

from __future__ import annotations

import asyncio
from collections import deque
from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import Any

from muhelpers.document.layout import equation_parts
from muhelpers.document.transport import MIME_TYPE, decoded
from muhelpers.publish.formulas import typeset
from muhelpers.publish.notebooks import PARAMETER_TAGS, tags_of

_QUICK_CELL = 0.02  # seconds; a chore begun during such a cell would only hold up the next


class HeadStart:
    """Its chores run in nbclient's own event loop, one at a time, so no thread is needed."""

    def __init__(self, client: Any) -> None:
        self._chores: deque[Callable[[], object]] = deque(
            partial(import_module, name) for name in ("muhelpers.publish.exporters", "ziamath", "xlsxwriter")
        )
        self._working: asyncio.Task[None] | None = None
        client.on_cell_complete = self._cell_sent  # despite its name, nbclient calls this when the cell starts
        client.on_cell_executed = self._cell_finished

    def _cell_sent(self, cell: Any, **_: Any) -> None:
        if not tags_of(cell) & PARAMETER_TAGS:
            self._working = asyncio.create_task(self._work())

    def _cell_finished(self, cell: Any, **_: Any) -> None:
        if self._working:
            self._working.cancel()
        for output in cell.outputs:
            for block in output.get("data", {}).get(MIME_TYPE, {}).get("blocks", ()):
                if block["is"] == "Formula":
                    self._chores.extend(partial(typeset, latex, False) for latex in equation_parts(decoded(block)))

    async def _work(self) -> None:
        await asyncio.sleep(_QUICK_CELL)
        while self._chores:
            self._chores.popleft()()
            await asyncio.sleep(0.002)
