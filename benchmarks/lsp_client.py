"""A small editor: opens and edits files in a language server, and waits for what it says."""

from __future__ import annotations

import contextlib
import itertools
import json
import os
import queue
import shlex
import signal
import subprocess
import threading
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from corpus import bare_python

Message = dict[str, Any]


class NoAnswerError(Exception):
    """The server ended, or stayed silent for too long."""


class Client:
    """With `pull`, it offers to ask for diagnostics; `pulls` tells whether the server agreed."""

    def __init__(self, command: str, root: Path, pull: bool, patience: float) -> None:
        python = bare_python()
        variables = {
            "PATH": f"{python.parent}{os.pathsep}{os.environ['PATH']}",
            "VIRTUAL_ENV": str(python.parents[1]),
        }
        self.process = subprocess.Popen(
            shlex.split(command), cwd=root, env={**os.environ, **variables},
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
        )  # fmt: skip
        self.root = root
        self.offers_pull = pull
        self.pulls = False
        self.patience = patience
        self.inbox: queue.Queue[Message | None] = queue.Queue()
        self.texts: dict[str, str] = {}
        self.numbers = itertools.count(1)
        threading.Thread(target=self._read, daemon=True).start()

    def initialize(self) -> None:
        folder = {"uri": self.root.as_uri(), "name": self.root.name}
        features: Message = {"publishDiagnostics": {"versionSupport": True}, "hover": {}}
        if self.offers_pull:
            features["diagnostic"] = {}
        params = {
            "processId": os.getpid(), "rootUri": folder["uri"], "workspaceFolders": [folder],
            "capabilities": {"textDocument": features},
        }  # fmt: skip
        offered = self.request("initialize", params, self._deadline())["capabilities"]
        self.pulls = self.offers_pull and bool(offered.get("diagnosticProvider"))
        self.send(method="initialized", params={})
        self.send(method="workspace/didChangeConfiguration", params={"settings": {}})

    def close(self) -> None:
        for pid in self._family():
            with contextlib.suppress(ProcessLookupError):
                os.kill(pid, signal.SIGKILL)
        self.process.wait()

    def _read(self) -> None:
        assert self.process.stdout
        length = 0
        for line in self.process.stdout:
            if line.lower().startswith(b"content-length:"):
                length = int(line.split(b":")[1])
            elif not line.strip() and len(body := self.process.stdout.read(length)) == length:
                self.inbox.put(json.loads(body))
        self.inbox.put(None)

    def send(self, **message: Any) -> None:
        assert self.process.stdin
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        try:
            self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
            self.process.stdin.flush()
        except BrokenPipeError:
            raise NoAnswerError("the server ended") from None

    def _deadline(self) -> float:
        return time.monotonic() + self.patience

    def _messages(self, deadline: float) -> Iterator[Message]:
        """Yield the server's messages, and answer its requests with defaults."""
        while (left := deadline - time.monotonic()) > 0:
            try:
                message = self.inbox.get(timeout=left)
            except queue.Empty:
                break
            if message is None:
                raise NoAnswerError("the server ended")
            if "id" in message and "method" in message:
                items = (message.get("params") or {}).get("items")
                self.send(id=message["id"], result=items and [None] * len(items))
            yield message
        raise NoAnswerError(f"no answer in {self.patience:.0f} s")

    def request(self, method: str, params: Message, deadline: float) -> Any:
        """Return the result, or None for an error."""
        number = next(self.numbers)
        self.send(id=number, method=method, params=params)
        replies = (m for m in self._messages(deadline) if "method" not in m)
        return next(m for m in replies if m["id"] == number).get("result")

    def _document(self, path: str) -> Message:
        return {"uri": (self.root / path).as_uri()}

    def _position(self, path: str, offset: int) -> Message:
        text = self.texts[path]
        before = text[text.rfind("\n", 0, offset) + 1 : offset]
        column = len(before.encode("utf-16-le")) // 2
        return {"line": text.count("\n", 0, offset), "character": column}

    def open(self, path: str, text: str) -> None:
        self.texts[path] = text
        document = {**self._document(path), "languageId": "python", "version": 0, "text": text}
        self.send(method="textDocument/didOpen", params={"textDocument": document})

    def replace(self, path: str, *pairs: tuple[str, str]) -> float:
        """In one edit, replace the last occurrence of each text. Return when it was sent."""
        changes = []
        for old, new in pairs:
            text = self.texts[path]
            start = text.rindex(old)
            end = start + len(old)
            span = {"start": self._position(path, start), "end": self._position(path, end)}
            changes.append({"range": span, "text": new})
            self.texts[path] = text[:start] + new + text[end:]
        document = {**self._document(path), "version": next(self.numbers)}
        sent = time.perf_counter()
        params = {"textDocument": document, "contentChanges": changes}
        self.send(method="textDocument/didChange", params=params)
        return sent

    def save(self, path: str) -> None:
        (self.root / path).write_text(self.texts[path], "utf-8")
        self.send(method="textDocument/didSave", params={"textDocument": self._document(path)})

    def await_mention(self, path: str, word: str) -> None:
        """Wait until one of the file's diagnostics has this word in its message."""
        for diagnostics in self._pulled(path) if self.pulls else self._pushed(path):
            if any(word in str(d["message"]) for d in diagnostics):
                return

    def _pushed(self, path: str) -> Iterator[list[Message]]:
        for message in self._messages(self._deadline()):
            is_news = message.get("method") == "textDocument/publishDiagnostics"
            if is_news and message["params"]["uri"].endswith(path):
                yield message["params"]["diagnostics"]

    def _pulled(self, path: str) -> Iterator[list[Message]]:
        deadline, params = self._deadline(), {"textDocument": self._document(path)}
        while True:
            yield (self.request("textDocument/diagnostic", params, deadline) or {}).get("items", [])
            time.sleep(0.002)

    def await_hover(self, path: str, over: str, word: str) -> None:
        """Hover over the last occurrence of a text until the answer has this word."""
        position = self._position(path, self.texts[path].rindex(over))
        params = {"textDocument": self._document(path), "position": position}
        deadline = self._deadline()
        while word not in str(self.request("textDocument/hover", params, deadline)):
            time.sleep(0.002)

    def await_idle(self) -> None:
        """Wait for background work, such as indexing, to end: half a second of almost no CPU."""
        deadline, before = self._deadline(), -100
        while (ticks := self._cpu_ticks()) - before > 2:
            if time.monotonic() > deadline:
                raise NoAnswerError(f"still busy after {self.patience:.0f} s")
            before = ticks
            time.sleep(0.5)

    def _family(self) -> list[int]:
        """Return the server's process and those below it, since a launcher may stay on."""
        parents = {}
        for folder in Path("/proc").glob("[0-9]*"):
            with contextlib.suppress(OSError):
                parents[int(folder.name)] = int(_statistics(int(folder.name))[1])
        family = [self.process.pid]
        for member in family:
            family += [pid for pid, parent in parents.items() if parent == member]
        return family

    def _cpu_ticks(self) -> int:
        return sum(int(ticks) for pid in self._family() for ticks in _statistics(pid)[11:13])

    def peak_megabytes(self) -> float:
        statuses = [Path(f"/proc/{pid}/status").read_text() for pid in self._family()]
        peaks = [int(s.split("VmHWM:")[1].split()[0]) for s in statuses if "VmHWM:" in s]
        if not peaks:
            raise NoAnswerError("the server ended")
        return sum(peaks) / 1024


def _statistics(pid: int) -> list[str]:
    """Return the fields of /proc/PID/stat that follow the program's name."""
    return Path(f"/proc/{pid}/stat").read_text(errors="replace").rpartition(")")[2].split()


@contextlib.contextmanager
def session(
    command: str, root: Path, pull: bool = False, patience: float = 180
) -> Iterator[Client]:
    client = Client(command, root, pull, patience)
    try:
        client.initialize()
        yield client
    finally:
        client.close()
