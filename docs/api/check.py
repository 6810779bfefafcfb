"""Fails if a public name is missing from Doxygen's output, or has no description there."""

import argparse
import re
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree


def is_described(element: ElementTree.Element) -> bool:
    parts = (element.find(tag) for tag in ("briefdescription", "detaileddescription"))
    return any(part is not None and "".join(part.itertext()).strip() for part in parts)


def public_entries(folder: Path) -> Iterator[tuple[str, ElementTree.Element]]:
    for path in sorted(folder.glob("*periastron*.xml")):
        for compound in ElementTree.parse(path).iterfind("compounddef"):
            if compound.get("kind") not in ("namespace", "class", "struct", "union"):
                continue
            scope = compound.findtext("compoundname", "")
            if compound.get("prot", "public") != "public" or "detail" in scope.split("::"):
                continue
            yield scope, compound
            for member in compound.iterfind("sectiondef/memberdef[@prot='public']"):
                name = f"{scope}::{member.findtext('name')}"
                if "detail" in name.split("::"):  # a friend
                    continue
                yield name, member
                for value in member.iterfind("enumvalue"):
                    yield f"{name}::{value.findtext('name')}", value


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("xml", type=Path, help="Doxygen's XML folder")
    parser.add_argument(
        "declarations", type=Path, help="the qualified names that the compiler saw, one a line"
    )
    arguments = parser.parse_args()
    entries = list(public_entries(arguments.xml))
    # Doxygen's parser can lose a declaration in silence. A class brings its members with it.
    pattern = r"^periastron::(?!detail$)(?:\w+|operator[^:\n]+)$"
    declared = set(re.findall(pattern, arguments.declarations.read_text(), re.MULTILINE))
    faults = [] if declared else ["the compiler listed no public name"]
    faults += [f"missing: {name}" for name in sorted(declared - {name for name, _ in entries})]
    faults += [f"undocumented: {name}" for name, element in entries if not is_described(element)]
    if faults:
        raise SystemExit("\n".join(faults))
    print(f"The reference describes all {len(entries)} public names.")


if __name__ == "__main__":
    main()
