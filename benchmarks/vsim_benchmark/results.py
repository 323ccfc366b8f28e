"""The JSON file in which the measurements of several runs of the benchmark accumulate."""
import json
import os
import re
from dataclasses import asdict
from pathlib import Path
from typing import Any, Mapping

from .measure import Measurement
from .tables import Group, Row


def describe_machine() -> str:
    model = re.search(r"^model name\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    gigabytes = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    return f"{model[1] if model else os.uname().machine}, {core_count()} cores, {gigabytes:.0f} GB"


def core_count() -> int:
    return len(os.sched_getaffinity(0))


class Results:
    """The contenders of a workload are replaced together, so that every ratio comes from one sitting."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._content: dict[str, Any] = json.loads(path.read_text()) if path.exists() else {"rows": {}}

    def store(self, row: Row, workload: str, group: Mapping[str, Measurement]) -> None:
        self._content["machine"] = describe_machine()
        self._content["rows"].setdefault(row.name, {})[workload] = {
            contender: asdict(measurement) for contender, measurement in group.items()
        }
        self._path.parent.mkdir(parents=True, exist_ok=True)
        draft = self._path.with_suffix(".new")
        draft.write_text(json.dumps(self._content, indent=1) + "\n")
        draft.replace(self._path)

    def machine(self) -> str:
        return str(self._content.get("machine", "unknown"))

    def groups(self, row: Row) -> dict[str, Group]:
        """In the order of the row's workloads. A row that names none shows all that was stored."""
        stored = self._content["rows"].get(row.name, {})
        names = [workload.name for workload in row.workloads if workload.name in stored]
        return {
            name: {contender: Measurement(**fields) for contender, fields in stored[name].items()}
            for name in (names if row.workloads else stored)
        }
