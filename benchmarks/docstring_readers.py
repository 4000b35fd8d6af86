"""Ask numpydoc and Sphinx which parameters a docstring describes.

Both are imported on use, since nothing else in this folder needs a package.
"""

from __future__ import annotations

import io
import tempfile
import textwrap
from importlib import import_module
from pathlib import Path
from typing import Any


def by_numpydoc(docstring: str) -> list[str]:
    """Return the names under Parameters."""
    parsed = import_module("numpydoc.docscrape").NumpyDocString(docstring)
    return [entry.name.lstrip("*") for entry in parsed["Parameters"]]


def by_sphinx(docstrings: list[str]) -> list[list[str]]:
    """Build a page of the docstrings through napoleon, and return each one's parameter names."""
    napoleon = import_module("sphinx.ext.napoleon")
    config = napoleon.Config()
    # Without this setting of autodoc's, napoleon takes a name such as `from_` for a reference.
    config.strip_signature_backslash = True
    page = []
    for number, docstring in enumerate(docstrings):
        lines = napoleon.NumpyDocstring(docstring, config).lines()
        text = str(napoleon.GoogleDocstring(lines, config))
        page.append(f".. py:function:: f{number}()\n\n{textwrap.indent(text, '   ')}\n\n")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "index.rst").write_text("".join(page), "utf-8")
        with import_module("sphinx.util.docutils").docutils_namespace():
            sphinx = import_module("sphinx.application").Sphinx(
                folder, None, f"{folder}/out", f"{folder}/trees", "dummy", {}, None, io.StringIO()
            )
            sphinx.build()
            tree = sphinx.env.get_doctree("index")
    return [_parameters(node) for node in tree.children if node.tagname == "desc"]


def _parameters(function: Any) -> list[str]:
    return [
        name.astext().lstrip("*")
        for field in function.findall(lambda node: node.tagname == "field")
        if field[0].astext() == "Parameters"
        for name in field.findall(lambda node: node.tagname == "literal_strong")
    ]
