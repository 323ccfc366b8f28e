"""Reads a TOML manifest into cases: one for each test, variant and seed. See docs/regressions.md."""
import glob
import itertools
import re
import tomllib
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Mapping

from .text_file import read_saved_text

Table = Mapping[str, Any]


class ManifestError(Exception):
    """The manifest cannot be used; the message says where and why."""


@dataclass(frozen=True)
class Case:
    test: str
    name: str
    tags: tuple[str, ...]
    sources: tuple[str, ...]
    source_options: tuple[str, ...]
    options: tuple[str, ...]
    plusargs: tuple[str, ...]
    ranks: int
    timeout: float
    exit_code: int
    must_print: str | None
    must_not_print: str | None
    expected_output: str | None
    compare_with_icarus: bool


# The type of each key; a list names the type of its items.
_VARIANT_KEYS: Table = {"source_options": [str], "options": [str], "plusargs": [str], "ranks": int}
_TEST_KEYS: Table = {
    **_VARIANT_KEYS,
    "name": str,
    "tags": [str],
    "sources": [str],
    "seeds": [int],
    "variants": [str],
    "timeout": (int, float),
    "exit_code": int,
    "must_print": str,
    "must_not_print": str,
    "expected_output": str,
    "compare_with_icarus": bool,
}
_TOP_KEYS: Table = {"variables": dict, "defaults": dict, "variants": dict, "test": [dict]}
_NAME = re.compile(r"\w[\w+-]*")


def _check_keys(table: object, types: Table, where: str) -> None:
    if not isinstance(table, dict):
        raise ManifestError(f"{where} must be a table")
    for key, value in table.items():
        if key not in types:
            raise ManifestError(f"{where}: unknown key '{key}'; the keys are {', '.join(sorted(types))}")
        wanted = types[key]
        if isinstance(wanted, list):
            if not isinstance(value, list) or not all(isinstance(item, wanted[0]) for item in value):
                raise ManifestError(f"{where}: '{key}' must be a list of {wanted[0].__name__}")
        elif not isinstance(value, wanted):
            raise ManifestError(f"{where}: '{key}' cannot be {value!r}")


def _check_name(name: str) -> str:
    if not _NAME.fullmatch(name):
        raise ManifestError(f"'{name}' is no name: use letters, digits, '_', '+' and '-'")
    return name


def _check_test(test: Table, axes: Table, where: str) -> None:
    if not test.get("sources"):
        raise ManifestError(f"{where} has no sources")
    if test.get("timeout", 1) <= 0:
        raise ManifestError(f"{where}: 'timeout' must be positive")
    for axis in test.get("variants", []):
        if axis not in axes:
            raise ManifestError(f"{where}: there is no [variants.{axis}]")
    for key in ("must_print", "must_not_print"):
        try:
            re.compile(test.get(key, ""))
        except re.error as error:
            raise ManifestError(f"{where}: '{key}' is no regular expression: {error}") from error


def _expand(text: str, variables: Mapping[str, str]) -> str:
    def value(match: re.Match[str]) -> str:
        if match[1] not in variables:
            raise ManifestError(f"unknown variable {match[0]} in '{text}'")
        return variables[match[1]]

    return re.sub(r"\$\{(\w+)\}", value, text)


def _find_sources(patterns: list[str], folder: Path) -> tuple[str, ...]:
    sources: list[str] = []
    for pattern in patterns:
        matches = [pattern] if (folder / pattern).exists() else sorted(glob.glob(pattern, root_dir=folder))
        if not matches:
            raise ManifestError(f"no file matches '{pattern}'")
        sources += [str(folder / match) for match in matches]
    return tuple(sources)


def _make_case(
    test: Table, variant: Mapping[str, Table], seed: int | None, variables: Mapping[str, str], folder: Path
) -> Case:
    layers = [test, *variant.values()]
    if seed is not None:
        variables = {**variables, "seed": str(seed)}

    def joined(key: str) -> list[str]:
        return [word for layer in layers for word in layer.get(key, [])]

    def expanded(key: str) -> tuple[str, ...]:
        return tuple(_expand(word, variables) for word in joined(key))

    places_seed = any(
        "${seed}" in word for key in ("source_options", "options", "plusargs") for word in joined(key)
    )
    expected = test.get("expected_output")
    return Case(
        test=test["name"],
        name=".".join([test["name"], *variant, *([] if seed is None else [f"seed{seed}"])]),
        tags=tuple(test.get("tags", [])),
        sources=_find_sources(list(expanded("sources")), folder),
        source_options=expanded("source_options"),
        options=expanded("options"),
        plusargs=expanded("plusargs") + (() if seed is None or places_seed else (f"+seed={seed}",)),
        ranks=max(layer.get("ranks", 1) for layer in layers),
        timeout=test.get("timeout", 600),
        exit_code=test.get("exit_code", 0),
        must_print=test.get("must_print"),
        must_not_print=test.get("must_not_print"),
        expected_output=None if expected is None else str(folder / _expand(expected, variables)),
        compare_with_icarus=test.get("compare_with_icarus", False),
    )


def _read_axes(manifest: Table) -> Table:
    axes: Table = manifest.get("variants", {})
    for axis, choices in axes.items():
        if not isinstance(choices, dict) or not choices:
            raise ManifestError(f"[variants.{axis}] must be a table of choices")
        for name, choice in choices.items():
            _check_keys(choice, _VARIANT_KEYS, f"variant '{_check_name(name)}'")
    return axes


def _make_cases(manifest: Table, folder: Path, overrides: Mapping[str, str], seeds: list[int]) -> list[Case]:
    _check_keys(manifest, _TOP_KEYS, "the manifest")
    defaults = manifest.get("defaults", {})
    _check_keys(defaults, _TEST_KEYS, "[defaults]")
    axes = _read_axes(manifest)
    variables = {"here": str(folder), **overrides}
    for name, value in manifest.get("variables", {}).items():
        variables.setdefault(name, _expand(str(value), variables))

    cases = []
    for number, own in enumerate(manifest.get("test", []), start=1):
        if "name" not in own:
            raise ManifestError(f"test {number} has no name")
        where = f"test '{own['name']}'"
        _check_keys(own, _TEST_KEYS, where)
        _check_name(own["name"])
        test = {**defaults, **own}
        _check_test(test, axes, where)
        test_seeds = (seeds or test["seeds"]) if test.get("seeds") else [None]
        for variant in itertools.product(*(axes[axis].items() for axis in test.get("variants", []))):
            cases += [_make_case(test, dict(variant), seed, variables, folder) for seed in test_seeds]
    for name, count in Counter(case.name for case in cases).items():
        if count > 1:
            raise ManifestError(f"two cases are named '{name}'")
    return cases


def load_cases(path: Path, variables: Mapping[str, str], seeds: list[int]) -> list[Case]:
    """`variables` override the manifest's, and `seeds`, if any, those of every test that has seeds."""
    try:
        manifest = tomllib.loads(read_saved_text(path))
        return _make_cases(manifest, path.resolve().parent, variables, seeds)
    except UnicodeError as error:
        raise ManifestError(f"{path}: error: this is not UTF-8 text; save it as UTF-8") from error
    except (OSError, tomllib.TOMLDecodeError, ManifestError) as error:
        raise ManifestError(f"{path}: error: {error}") from error
