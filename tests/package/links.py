"""Follows the links of Markdown pages."""

import re
from pathlib import Path


def prose_of(page: Path) -> str:
    return re.sub(r"(?ms)^```.*?^```$", "", page.read_text())


def anchors_of(page: Path) -> set[str]:
    """As GitHub makes them from the headings."""
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in re.findall(r"(?m)^#+ (.*)", prose_of(page))}


def links_under(root: Path) -> list[tuple[Path, str]]:
    pages = [root / "README.md", *root.glob("docs/*.md"), *root.glob("examples/*/*.md")]
    return [(page, target) for page in pages for target in re.findall(r"\]\((?!https?:)([^)\s]+)\)", prose_of(page))]


def broken(links: list[tuple[Path, str]]) -> list[str]:
    def works(page: Path, target: str) -> bool:
        path, _, anchor = target.partition("#")
        file = page.parent / path if path else page
        return file.exists() and (not anchor or anchor in anchors_of(file))

    return [f"{page.name}: {target}" for page, target in links if not works(page, target)]
