"""The limit on open files, seen to first, since running out looks like other failures."""

from oracle.errors import OracleError

_FOR_A_COMPILER = 32
_FOR_A_WORKER = 4


def require_open_files(workers: int = 0) -> None:
    """Raises this process's limit if that is needed and allowed."""
    import resource  # Windows has none, and `harness.api` must import there.

    needed = _FOR_A_COMPILER + _FOR_A_WORKER * workers
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if soft == resource.RLIM_INFINITY or soft >= needed:
        return
    try:
        resource.setrlimit(resource.RLIMIT_NOFILE, (needed, hard))
    except (ValueError, OSError):
        fewer = ", or lower --jobs" if workers > 1 else ""
        raise OracleError(
            f"only {soft} files may be open at once, and {needed} are needed; "
            f"raise `ulimit -n`{fewer}"
        ) from None
