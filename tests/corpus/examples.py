"""Writes the examples in a toolchain's documentation to a folder, as a corpus.

python -m tests.corpus.examples DIR  # needs `rustup component add rust-docs`
"""

import hashlib
import html
import re
import subprocess
import sys
from pathlib import Path
from urllib.parse import parse_qs

_PLAYGROUND = re.compile(r'href="https://play\.rust-lang\.org/\?([^"]*)"')
_IN_A_BOOK = re.compile(r'<pre class="playground"><code class="([^"]*)">(.*?)</code>', re.S)


def examples(page):
    for query in _PLAYGROUND.findall(page):
        fields = parse_qs(html.unescape(query))
        yield fields.get("edition", ["2021"])[0], fields.get("code", [""])[0]
    for classes, code in _IN_A_BOOK.findall(page):
        edition = re.search(r"edition(\d+)", classes)
        yield edition[1] if edition else "2021", html.unescape(re.sub("<[^>]*>", "", code))


def main(folder):
    sysroot = subprocess.check_output(["rustc", "--print", "sysroot"], text=True).strip()
    documents = Path(sysroot, "share/doc/rust/html")
    folder.mkdir(parents=True, exist_ok=True)
    for part in ("std", "book", "reference", "nomicon", "rust-by-example", "unstable-book"):
        for page in (documents / part).rglob("*.html"):
            for edition, code in examples(page.read_text("utf-8", "replace")):
                name = f"{part}-{hashlib.sha256(code.encode()).hexdigest()[:10]}.rs"
                (folder / name).write_text(f"//@ edition: {edition}\n{code}\n", "utf-8")
    print(sum(1 for _ in folder.iterdir()), "examples")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
