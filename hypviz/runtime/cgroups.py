"""Linux's limit on a process's processor time, as Docker, Kubernetes and systemd set it.

loky's `cpu_count` reads only the top group, and so misses the limits that a JupyterHub sets for each user.
"""

import contextlib
import math
from pathlib import Path, PurePosixPath


def cpu_quota(groups: Path = Path("/sys/fs/cgroup"), membership: Path = Path("/proc/self/cgroup")) -> int | None:
    """Return the tightest limit on this process's group or on any that holds it, in cores, rounded up."""
    own = {PurePosixPath("/")}
    with contextlib.suppress(OSError):
        own |= {PurePosixPath(line.split(":", 2)[-1]) for line in membership.read_text("utf-8").splitlines()}
    paths = {path.relative_to("/") for one in own if one.is_absolute() for path in (one, *one.parents)}
    limits = [_limit(groups / path, "cpu.max") for path in paths]  # Version 2 of the interface,
    limits += [_limit(groups / "cpu" / path, "cpu.cfs_quota_us", "cpu.cfs_period_us") for path in paths]  # and 1.
    return min(filter(None, limits), default=None)


def _limit(folder: Path, *names: str) -> int | None:
    """Read one group's limit, from the time allowed and the period that it is allowed in. "max" and -1 mean none."""
    try:
        allowed, period = (int(word) for name in names for word in (folder / name).read_text("utf-8").split())
    except (OSError, ValueError):
        return None
    return math.ceil(allowed / period) if allowed > 0 and period > 0 else None
