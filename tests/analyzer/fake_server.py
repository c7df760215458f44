"""A language server with faults on demand. It runs under `python -IS`, with the path of its plan.

The plan maps a piece of a file's text to the fault that the file meets, and "start" to one at
start-up. Otherwise every closure is `Fn`, and captures nothing.
"""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

PLAN = Path(sys.argv[1])
FAULTS = json.loads(PLAN.read_text())
HOVER = "```rust\nimpl Fn()\n```\nsize = 0\n\n## Captures\nThis closure captures nothing"
HOVERS = {"no size": HOVER.replace("size = 0", ""), "unknown": HOVER.replace("()", "({unknown})")}
START = {"line": 0, "character": 0}


def send(**message):
    body = json.dumps({"jsonrpc": "2.0", **message}).encode()
    os.write(1, b"Content-Length: %d\r\n\r\n%b" % (len(body), body))


def messages():
    while header := sys.stdin.buffer.readline():
        while sys.stdin.buffer.readline().strip():
            pass
        yield json.loads(sys.stdin.buffer.read(int(header.split()[1])))


def stop(fault):
    if fault == "die mid-message":
        os.write(1, b'Content-Length: 100\r\n\r\n{"jsonrpc"')
    if fault == "die and leave a child":
        subprocess.Popen(["sleep", "600"])
    if fault.startswith("die"):
        print("out of luck", file=sys.stderr, flush=True)
        os._exit(7)
    if fault == "hang":
        PLAN.with_name("hanging").touch()
        time.sleep(600)


def answer(method, text, fault):
    if method == "initialize":
        return {"capabilities": {}}
    if method == "textDocument/hover" and fault != "silence":
        return {"contents": {"kind": "markdown", "value": HOVERS.get(fault, HOVER)}}
    if method == "textDocument/diagnostic" and fault != "garble":
        is_broken = "= ;" in text and fault != "no errors"
        code = "syntax-error" if is_broken else "E0308" if fault == "error" else ""
        error = {"range": {"start": START, "end": START}, "severity": 1, "message": "no good"}
        return {"kind": "full", "items": [{**error, "code": code}] * bool(code)}
    return None


def serve():
    with PLAN.with_name("starts").open("a") as starts:
        print(os.getpid(), file=starts)
    stop(FAULTS.pop("start", ""))
    text, earlier = "", set()
    for message in messages():
        method, params = message["method"], message.get("params", {})
        if method == "initialized":
            send(method="experimental/serverStatus", params={"health": "ok", "quiescent": True})
        elif method.startswith("textDocument/did"):
            text = params.get("contentChanges", [params["textDocument"]])[0]["text"]
        elif "id" in message:
            fault = next((fault for piece, fault in FAULTS.items() if piece in text), "")
            stop(fault)
            if fault == "error after another file":
                fault = "error" * any(each.startswith("//@") and each != text for each in earlier)
            earlier.add(text)
            if fault == "panic":
                said = "thread 'Worker' panicked at crates/hir/src/lib.rs:1:2:\nout of luck"
                print(said, file=sys.stderr, flush=True)
                error = {"code": -32603, "message": "request handler panicked: out of luck"}
                send(id=message["id"], error=error)
            else:
                send(id=message["id"], result=answer(method, text, fault))


if __name__ == "__main__":
    if "--version" in sys.argv:
        print("rust-analyzer", FAULTS.get("--version", "1.95.0 (fake 2026-04-14)"))
    else:
        # The real one keeps copies of lock files there.
        Path(os.environ["TMPDIR"], f"rust-analyzer{os.getpid()}-0").mkdir()
        serve()
