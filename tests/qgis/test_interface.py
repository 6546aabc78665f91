"""Saved models depend on ids, keys and enum positions; labels and help may change, and are not in the snapshot.
With LOFT_UPDATE=1, new ones are added to it, and docs/reference.md is written again."""

import json
import os
import re
from pathlib import Path

from driver import BUILD, ROOT
from qgis.core import QgsApplication, QgsProcessingParameterDefinition

SNAPSHOT = Path(__file__).with_name("interface.json")
UPDATE = os.environ.get("LOFT_UPDATE") == "1"


def tools():
    return sorted(QgsApplication.processingRegistry().providerById("loft").algorithms(), key=lambda tool: tool.id())


def is_optional(parameter):
    return bool(parameter.flags() & QgsProcessingParameterDefinition.FlagOptional)


def interface():
    entries = set()
    for tool in tools():
        entries |= {f"{tool.id()} output {output.name()} {output.type()}" for output in tool.outputDefinitions()}
        for parameter in tool.parameterDefinitions():
            prefix = f"{tool.id()} {parameter.name()}"
            entries.add(f"{prefix} {parameter.type()} default {default_of(parameter)}")
            if not is_optional(parameter):
                entries.add(f"{prefix} mandatory")
            if parameter.type() == "enum":
                entries |= {f"{prefix} position {position}" for position in range(len(parameter.options()))}
    return entries


def default_of(parameter):
    value = parameter.defaultValue()
    if isinstance(value, (int, float)):
        return str(value).lower()
    return "none" if is_optional(parameter) else "required"


def test_nothing_that_was_released_has_gone():
    released = set(json.loads(SNAPSHOT.read_text()))
    assert released - interface() == set()
    # The model designer calls a saved model invalid if it lacks a mandatory key.
    old_tools = {entry.split()[0] for entry in released}
    assert not [
        entry for entry in interface() - released if entry.endswith("mandatory") and entry.split()[0] in old_tools
    ]
    if UPDATE:
        SNAPSHOT.write_text(json.dumps(sorted(interface()), indent=0) + "\n")
    assert interface() - set(json.loads(SNAPSHOT.read_text())) == set(), "add these with LOFT_UPDATE=1"


def row_of(parameter):
    meaning = parameter.help()
    if parameter.type() == "enum":
        meaning += (
            " " + "; ".join(f"**{position}** {label}" for position, label in enumerate(parameter.options())) + "."
        )
    meaning = meaning.replace("|", r"\|")
    return f"| `{parameter.name()}` | {parameter.description()} | {default_of(parameter)} | {meaning} |"


def reference():
    head = ["| Key | Label | Default | Meaning |", "|---|---|---|---|"]
    every = [row_of(parameter) for tool in tools() for parameter in tool.parameterDefinitions()]
    shared = [row for row in dict.fromkeys(every) if every.count(row) > 5]
    lines = [
        "# Reference",
        "",
        "Each key of each tool, with its label in the dialog. Scripts give the number in bold for a choice.",
        "",
        "## Shared keys",
        "",
        *head,
        *shared,
    ]
    for tool in tools():
        parameters = tool.parameterDefinitions()
        common = ", ".join(f"`{p.name()}`" for p in parameters if row_of(p) in shared)
        lines += [
            "",
            f"## `{tool.id()}`: {tool.displayName()}",
            "",
            tool.shortHelpString().rsplit("\n\n", 1)[0],
            "",
            *head,
        ]
        lines += [row_of(p) for p in parameters if row_of(p) not in shared]
        lines += [
            "",
            f"Shared keys: {common}.",
            "",
            "Results: " + ", ".join(f"`{o.name()}`" for o in tool.outputDefinitions()) + ".",
        ]
    return "\n".join(lines) + "\n"


def test_the_reference_is_in_step_with_the_code():
    page = ROOT / "docs/reference.md"
    if UPDATE:
        page.write_text(reference(), encoding="utf-8")
    assert page.read_text(encoding="utf-8") == reference()


def test_dialogs_are_short_helpful_and_easy_to_find():
    assert len(tools()) == 17
    for tool in tools():
        inputs = [p for p in tool.parameterDefinitions() if not p.isDestination()]
        assert all(parameter.help() for parameter in tool.parameterDefinitions())
        assert sum(not p.flags() & QgsProcessingParameterDefinition.FlagAdvanced for p in inputs) <= 8
        assert "interpolation" in tool.tags()
    assert {tool.name() for tool in tools() if "downscale" in tool.tags()} == {
        "resample",
        "meanpreserving",
        "meanpreservingcells",
        "meanpreservingzones",
    }


def test_searches_find_a_tool():
    assert [tool.name() for tool in tools() if "stockpile" in tool.tags()] == ["volumes"]
    for words in "terrain", "topo", "lake", "river", "void", "cut fill", "DTM", "breakline", "kriging", "census", "dip":
        assert any(words in tool.tags() for tool in tools()), words


def test_help_opens_each_tools_section_of_a_manual_whose_links_hold():
    manual = BUILD / "plugins/loft/manual"
    pages = {path.name: path.read_text(encoding="utf-8") for path in manual.glob("*.html")}
    links = [(name, link) for name, page in pages.items() for link in re.findall(r'(?:href|src)="([^"]*)"', page)]
    assert all(tool.helpUrl() == f"{(manual / 'reference.html').as_uri()}#{tool.name()}" for tool in tools())
    for name, link in links + [("reference.html", "#" + tool.name()) for tool in tools()]:
        file, _, anchor = link.partition("#")
        assert (manual / (file or name)).is_file(), link
        assert not anchor or f'id="{anchor}"' in pages[file or name], link
