"""Generated files of papers and of measurements, with known groups."""

import numpy as np
import pandas as pd

TOPICS = {
    "Epi": ["epidemics", "vaccination", "contact tracing", "SIR model"],
    "Neuro": ["connectome", "fMRI", "cortex", "neural coding"],
    "Eco": ["food webs", "pollination", "extinction", "biomass"],
}
MARKERS = ["CD79A", "CD3E", "LYZ"]


def papers(count=150):
    """A Scopus export, in which three schools of twenty authors each write on their own topics."""
    random, rows = np.random.default_rng(0), []
    for number in range(count):
        school, guests = list(TOPICS)[number % 3], [random.choice(list(TOPICS))] if number % 7 == 0 else []
        authors = [
            f"{one}{chr(97 + k)}son, A." for one in (school, school, school, *guests) for k in [random.integers(20)]
        ]
        keywords = ["networks", *random.choice(TOPICS[school], 2, replace=False)]
        rows.append(
            ("; ".join(authors), f"Study {number}", 2000 + number % 20, "; ".join(keywords), f"2-s2.0-{number}")
        )
    return pd.DataFrame(rows, columns=["Authors", "Title", "Year", "Author Keywords", "EID"]).to_csv(index=False)


def cells(count=150):
    """A table of cells by barcode, of three kinds that each have one marker high."""
    random = np.random.default_rng(0)
    values = random.normal(2, 0.5, (count, 8)) + 4 * np.eye(8)[np.arange(count) % 3]
    barcodes = pd.Index(["".join(random.choice(list("ACGT"), 14)) for _ in range(count)], name="barcode")
    return pd.DataFrame(values.round(2), barcodes, [*MARKERS, "ACTB", "B2M", "GAPDH", "MALAT1", "FTL"]).to_csv()
