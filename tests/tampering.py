"""Wrappers that plant faults in rustc's dump."""

# Each changes the dump in one way. `notes` is a Min block's list of children.
FAULTS = {
    "mode": "for n in notes: n['message'] = n['message'].replace('-> Mutable', '-> Immutable')",
    "projection": r"for n in notes: n['message'] = re.sub(r',?\(., .\)]', ']', n['message'])",
    "order": "notes[:2] = notes[:2][::-1]",
}
_TAMPERING = """
def alter(stderr):
    if "json" not in args or "internal compiler error" in stderr or "panicked" in stderr:
        return stderr
    lines = []
    for message in map(json.loads, stderr.splitlines()):
        notes = message["children"] if message["message"].startswith("Min Capture") else []
        {}
        lines.append(json.dumps(message) + "\\n")
    return "".join(lines)
"""


def tampering(wrapper, *faults):
    return wrapper(_TAMPERING.format("\n        ".join(FAULTS[fault] for fault in faults)))


def crashing(wrapper, trigger, message="planted"):
    """A wrapper that panics, naming no case, on any source for which `trigger` is true."""
    return wrapper(f"""
        def before():
            if {trigger}:
                print("thread 'rustc' panicked at compiler/planted.rs:1:1:", file=sys.stderr)
                print({message!r}, file=sys.stderr)
                sys.exit(101)
    """)


def new_findings(summary):
    return [finding for finding in summary["findings"] if not finding["known"]]


def rewriting(wrapper, pattern, replacement):
    """A wrapper that edits the source before rustc sees it."""
    return wrapper(f"""
        def before():
            for path in (each for each in args if each.endswith(".rs")):
                edited = re.sub({pattern!r}, {replacement!r}, source)
                open(path, "w", encoding="utf-8").write(edited)
    """)


def reading(old, new, when="True"):
    """rustc gets another program. The file is put back, for the next command to read."""
    return f"""
        paths = [a for a in args if a.endswith(".rs") and ({when})]
        def before():
            for path in paths:
                open(path, "w").write(re.sub({old!r}, {new!r}, source))
        def alter(stderr):
            for path in paths:
                open(path, "w").write(source)
            return stderr
    """


def forgiving(error, when="True"):
    """rustc keeps quiet about every error but the canary's, if one has this text."""
    return f"""
        def alter(stderr):
            global status
            if {error!r} not in stderr or "fn f" not in source or not ({when}):
                return stderr
            status = int("canary" in source)
            return "".join(line for line in stderr.splitlines(True) if "canary" in line)
    """


# A compiler that never gives these errors. It builds nothing then, as no check of them needs it.
OVERLOOKING = """
    def alter(stderr):
        global status
        lines = stderr.splitlines(keepends=True)
        kept = [each for each in lines if not re.search(r'"code":"({codes})"', each)]
        errors = [each for each in kept if '"level":"error"' in each and "aborting" not in each]
        if kept == lines or errors or "-o" in args:
            return stderr if "-o" in args else "".join(kept)
        status = 0
        return "".join(each for each in kept if '"level":"warning"' in each)
"""
# One of each kind of mistake that the patch test must see.
MISTAKES = {
    "overlooks conflicts": OVERLOOKING.format(codes="E0499|E0502|E0503|E0505|E0506"),
    "overlooks immutability": OVERLOOKING.format(codes="E0594|E0596"),
    "adds a warning": """
        def before():
            if "unused_mut" in source:
                spare = r"let mut spare = 0; let _copy = spare; \\g<0>"
                open("case.rs", "w").write(re.sub(r"let mut c0 = (move )?\\|", spare, source))
    """,
    # The model reads words, so only a baseline can tell.
    "changes what a program prints": """
        def before():
            if "-o" in args:
                open("case.rs", "w").write(source.replace('print!(" ', 'print!("  '))
    """,
}
