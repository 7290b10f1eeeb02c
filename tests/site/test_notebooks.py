"""The notebooks that the built site offers for download."""

import os
import re
import sys

import nbformat
import pytest
from nbclient import NotebookClient

from book.kernels import SocketFileKernels
from book.notebooks import packages_used
from book.pages import DOCS, ROOT, all_pages, code_cells, has_cells

EXECUTED = [
    page.relative_to(DOCS).with_suffix("").as_posix()
    for page in all_pages()
    if has_cells(page)
]
MYST = re.compile(r"\{[\w:-]+\}`|^:::|^```\{|^\([\w.-]+\)=|\]\{\.", re.MULTILINE)


@pytest.mark.parametrize("name", EXECUTED)
def test_a_notebook_has_all_the_code_no_myst_and_no_need_of_the_checkout(site, name):
    cells = nbformat.read(site / f"{name}.ipynb", 4).cells
    code = [cell.source for cell in cells if cell.cell_type == "code"]
    assert code == [cell.code for cell in code_cells(DOCS / f"{name}.md")]
    prose = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    assert MYST.findall(prose) == []
    assert not {"tests", "book"} & set(packages_used(cells))


# Building the site has run the same code, so one notebook from each part is enough.
@pytest.mark.parametrize("name", {n.partition("/")[0]: n for n in EXECUTED}.values())
def test_a_notebook_runs_in_another_folder(site, name, tmp_path):
    notebook = nbformat.read(site / f"{name}.ipynb", 4)
    path = os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])
    environment = os.environ | {"PYTHONPATH": str(ROOT), "PATH": path}
    client = NotebookClient(notebook, kernel_manager_class=SocketFileKernels)
    client.execute(cwd=str(tmp_path), env=environment)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
