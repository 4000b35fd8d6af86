"""Plays an editor's part in a short session with the language server."""

from __future__ import annotations

import json
import subprocess
import threading
from pathlib import Path
from typing import IO, Any

from plausi import jvm

TIME_LIMIT_SECONDS = 120


def send(stream: IO[bytes], method: str, params: object, request_id: int | None = None) -> None:
    """Write one LSP request or notification."""
    message = {"jsonrpc": "2.0", "method": method, "params": params}
    body = json.dumps(message if request_id is None else {**message, "id": request_id}).encode()
    stream.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
    stream.flush()


def receive(stream: IO[bytes], key: str, value: object) -> Any:
    """Read LSP messages until one has this value; raise EOFError if the server ends first."""
    while True:
        length = 0
        while header := stream.readline().strip():
            if header.lower().startswith(b"content-length:"):
                length = int(header.partition(b":")[2])
        if not length:
            raise EOFError("the server closed its output")
        message = json.loads(stream.read(length))
        if message.get(key) == value:
            return message


def edit_in_server(command: list[str], file: Path) -> Any:
    """Open, edit and ask about a file as an editor would; return its first diagnostics."""
    with subprocess.Popen(
        command,
        cwd=file.parent,
        env=jvm.environment(),
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
    ) as server:
        assert server.stdin and server.stdout
        watchdog = threading.Timer(TIME_LIMIT_SECONDS, server.kill)
        watchdog.start()
        try:
            diagnostics = converse(server.stdin, server.stdout, file)
            server.communicate()
            return diagnostics
        finally:
            watchdog.cancel()
            server.kill()


def converse(requests: IO[bytes], replies: IO[bytes], file: Path) -> Any:
    """Play the editor's part of a short session."""
    document = {"uri": file.as_uri()}
    start = {"line": 0, "character": 0}
    folders = [{"uri": file.parent.as_uri(), "name": "sample"}]
    send(requests, "initialize", {"capabilities": {}, "workspaceFolders": folders}, 1)
    receive(replies, "id", 1)
    send(requests, "initialized", {})
    opened = {**document, "languageId": "python", "version": 1, "text": file.read_text("utf-8")}
    send(requests, "textDocument/didOpen", {"textDocument": opened})
    published = receive(replies, "method", "textDocument/publishDiagnostics")
    edit = {"range": {"start": start, "end": start}, "text": "print(len)\n"}
    change = {"textDocument": {**document, "version": 2}, "contentChanges": [edit]}
    send(requests, "textDocument/didChange", change)
    receive(replies, "method", "textDocument/publishDiagnostics")
    # Over `print` and within its brackets, so that each request has an answer to work out.
    for method, column in (("hover", 0), ("signatureHelp", 6), ("completion", 6)):
        place = {"textDocument": document, "position": {"line": 0, "character": column}}
        send(requests, f"textDocument/{method}", place, 2)
        receive(replies, "id", 2)
    send(requests, "shutdown", None, 3)
    receive(replies, "id", 3)
    send(requests, "exit", None)
    return published["params"]["diagnostics"]
