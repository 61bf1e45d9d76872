"""The table of output formats, which `Layout.save`, the command line and the Export menu all read."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple, TypeVar

from hypviz.core.embedding import Embedding
from hypviz.io.atomic import PathLike, writable_path, write_atomically
from hypviz.io.workspace import write_workspace
from hypviz.io.writers.csv_writer import write_coordinates, write_flows, write_groups, write_history, write_links
from hypviz.io.writers.gexf import write_gexf
from hypviz.io.writers.graphml import write_graphml
from hypviz.io.writers.picture import write_figure, write_page
from hypviz.io.writers.workbook import write_workbook
from hypviz.plot.view import View
from hypviz.runtime.errors import InputError

Format = TypeVar("Format")
Writer = Callable[[Embedding, View], bytes | tuple[bytes, str]]  # The file, perhaps with a note.


class Output(NamedTuple):
    title: str
    writer: Writer
    is_node_table: bool = False

    def write(self, embedding: Embedding, view: View) -> tuple[bytes, str]:
        """The file, and a sentence on what it lacks, which is usually empty."""
        written = self.writer(embedding, view)
        return (written, "") if isinstance(written, bytes) else written


# A longer ending comes before any ending that it includes.
OUTPUTS = {
    ".svg": Output("Figure (SVG)", partial(write_figure, "svg")),
    ".pdf": Output("Figure (PDF)", partial(write_figure, "pdf")),
    ".png": Output("Figure (PNG)", partial(write_figure, "png")),
    ".html": Output("Interactive page (HTML)", write_page),
    ".history.csv": Output("Convergence history (CSV)", write_history),
    ".links.csv": Output("Links with their lengths (CSV)", write_links),
    ".groups.csv": Output("Groups, with their sizes (CSV)", write_groups),
    ".flows.csv": Output("Flows between groups (CSV)", write_flows),
    ".csv": Output("Coordinates, with each node’s group (CSV)", write_coordinates, is_node_table=True),
    ".xlsx": Output("Nodes and links for Excel (XLSX)", write_workbook, is_node_table=True),
    ".graphml": Output("Network (GraphML)", write_graphml),
    ".gexf": Output("Network (GEXF)", write_gexf),
    ".hypviz": Output("Workspace, to reopen here", write_workspace),
}


def output_for(path: PathLike) -> Output:
    """The format that a path's ending asks for. A path that cannot be written is refused."""
    return format_for(path, OUTPUTS)


def format_for(path: PathLike, outputs: Mapping[str, Format]) -> Format:
    """Look a writable path up in a table of formats by their endings."""
    name = writable_path(path).name
    for ending, output in outputs.items():
        if name.lower().endswith(ending):
            return output
    raise InputError(f"Cannot tell what to write to {name}; end its name with one of {', '.join(outputs)}.")


def save(embedding: Embedding, view: View, path: PathLike) -> str:
    """Returns the writer's note."""
    data, note = output_for(path).write(embedding, view)
    write_atomically(path, data)
    return note
