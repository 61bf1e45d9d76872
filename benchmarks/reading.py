"""Time and memory to read an edge list, against its size."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.common import heading, measured, row

LAYOUTS = {"white space, numbers": (" ", ""), "CSV with a header, names and weights": (",", "node ")}


def main() -> None:
    heading("Reading", "file", "links", "seconds", "peak MB")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "links.txt")
        for title, (separator, prefix) in LAYOUTS.items():
            for links in (250_000, 1_000_000, 4_000_000):
                ends = np.random.default_rng(0).integers(links // 4, size=(links, 2))
                table = prefix + pd.DataFrame(ends, columns=["source", "target"]).astype(str)
                (table.assign(weight=0.5) if prefix else table).to_csv(
                    path, sep=separator, header=bool(prefix), index=False
                )
                seconds, peak = measured(f"hypviz.read({str(path)!r})")
                row(title, f"{links:,}", f"{seconds:.2f}", f"{peak:,.0f}")


if __name__ == "__main__":
    main()
