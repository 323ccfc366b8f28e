"""The summary for people and the JUnit XML for CI servers."""
import re
from collections import Counter
from pathlib import Path
from typing import Sequence
from xml.etree import ElementTree

from .runner import Result, Verdict, read_log

_JUNIT_TAGS = {
    Verdict.FAILED: "failure",
    Verdict.TIMED_OUT: "failure",
    Verdict.ERROR: "error",
    Verdict.SKIPPED: "skipped",
}
_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
_LOG_TAIL_CHARACTERS = 8000


def result_line(result: Result) -> str:
    reason = f": {result.reason}" if result.reason else ""
    return f"{result.verdict.value:<13} {result.seconds:7.2f} s  {result.case.name}{reason}"


def summary(results: Sequence[Result], seconds: float) -> str:
    """Names the folder of each case that went wrong, then counts the verdicts."""
    lines = [
        f"{result.case.name} {result.verdict.value}; see {result.folder}"
        for result in results
        if result.verdict not in (Verdict.PASSED, Verdict.SKIPPED)
    ]
    counts = Counter(result.verdict for result in results)
    totals = ", ".join(f"{counts[verdict]} {verdict.value}" for verdict in Verdict if counts[verdict])
    return "\n".join([*lines, f"{totals} in {seconds:.1f} s"])


def _as_xml_text(text: str) -> str:
    return _NOT_XML.sub(lambda match: ascii(match[0])[1:-1], text)


def _totals(results: Sequence[Result]) -> dict[str, str]:
    tags = Counter(_JUNIT_TAGS.get(result.verdict) for result in results)
    return {
        "tests": str(len(results)),
        "failures": str(tags["failure"]),
        "errors": str(tags["error"]),
        "skipped": str(tags["skipped"]),
        "time": f"{sum(result.seconds for result in results):.3f}",
    }


def _add_case(suite: ElementTree.Element, result: Result) -> None:
    element = ElementTree.SubElement(
        suite, "testcase", classname=result.case.test, name=result.case.name, time=f"{result.seconds:.3f}"
    )
    if result.verdict is Verdict.PASSED:
        return
    ElementTree.SubElement(
        element, _JUNIT_TAGS[result.verdict], type=result.verdict.value, message=_as_xml_text(result.reason)
    )
    for tag, log in (("system-out", result.folder / "stdout"), ("system-err", result.folder / "stderr")):
        if result.verdict is not Verdict.SKIPPED and log.exists():
            ElementTree.SubElement(element, tag).text = _as_xml_text(read_log(log)[-_LOG_TAIL_CHARACTERS:])


def write_junit(results: Sequence[Result], path: Path) -> None:
    """One suite for each test of the manifest."""
    by_test: dict[str, list[Result]] = {}
    for result in results:
        by_test.setdefault(result.case.test, []).append(result)
    root = ElementTree.Element("testsuites", _totals(results))
    for test, own in by_test.items():
        suite = ElementTree.SubElement(root, "testsuite", _totals(own), name=test)
        for result in own:
            _add_case(suite, result)
    ElementTree.indent(root)
    path.parent.mkdir(parents=True, exist_ok=True)
    ElementTree.ElementTree(root).write(path, encoding="utf-8", xml_declaration=True)
