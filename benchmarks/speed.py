"""Time and peak memory of every method, and a chart of time against N. It takes about five minutes.

Each row is a new process with the compiled code cached. Networks are PSO with m = 2, beta = 2/3 and
T = 0.3 unless named, and are made before the clock starts.
"""

import subprocess
import sys
from functools import cache

from benchmarks.common import OUTPUT, data_file, heading, measured, row
from hypviz.experiments.result import METHOD_COLOURS
from hypviz.methods.registry import METHODS
from hypviz.plot.chart_figure import chart_figure
from hypviz.plot.charts import Chart, Series

SIZES = (100, 1000, 3400, 10_000)
LARGER = {"ncmce": (100_000,), "optimised": (100_000, 1_000_000), "anneal": (100_000,)}


@cache
def embedding(network: str, method: str = "optimised", repeats: int = 1) -> tuple[float, float]:
    """`network` is an expression. A short run comes first, to load the kernels."""
    setup = f"from hypviz.model.generators import Recipe, grow\nnetwork = {network}\n"
    warm = "network" if repeats > 1 else "grow(Recipe(n=600)).network"
    setup += f"hypviz.embed({warm}, {method!r}, effort=0.01)"
    return measured(f"hypviz.embed(network, {method!r})", setup, repeats)


def on_pso(size: int, method: str = "optimised", T: float = 0.3) -> tuple[float, float]:
    quick = size <= 1000 and method in ("ncmce", "optimised")
    return embedding(f"grow(Recipe(n={size}, T={T})).network", method, 7 if quick else 1)


@cache
def baseline(size: int) -> tuple[float, float]:
    setup = "import networkx; from benchmarks.baseline import plain_numpy\n"
    setup += f"graph = networkx.Graph(hypviz.generate(n={size}).network.edges.tolist())"
    return measured("plain_numpy(graph)", setup)


def report(work: str, result: tuple[float, float]) -> None:
    row(work, f"{result[0]:.3g}", f"{result[1]:,.0f}")


def table() -> None:
    heading("`embed` with its defaults, unless another method is named", "work", "seconds", "peak MB")
    report("plain NumPy baseline, 1,000 nodes", baseline(1000))
    report("Football", embedding("hypviz.example('football')", repeats=21))
    for size in (1000, 10_000, 100_000, 300_000, 1_000_000):
        report(f"{size:,} nodes", on_pso(size))
    report("100,000 nodes, T = 0.99", on_pso(100_000, T=0.99))
    report("the Internet, 22,963 nodes", embedding("hypviz.example('as-22july06')"))
    if path := data_file("out.loc-brightkite_edges"):
        report("Brightkite, 56,739 nodes", embedding(f"hypviz.read({str(path)!r})"))
    report("`anneal`, Football", embedding("hypviz.example('football')", "anneal", repeats=7))
    if path := data_file("cora.gml"):
        report("`anneal`, Cora, 2,485 nodes", embedding(f"hypviz.read({str(path)!r})", "anneal", repeats=5))
    report("`anneal`, the Internet", embedding("hypviz.example('as-22july06')", "anneal", repeats=3))
    for method, size in (("anneal", 100_000), ("mercator", 3400), ("hypermap", 10_000)):
        report(f"`{method}`, {size:,} nodes", on_pso(size, method))
    report("generating and scoring 100,000 nodes", measured("hypviz.generate(n=100_000)", "hypviz.generate()"))
    gpso = "hypviz.generate('gpso', n={}, added=1)"
    report("the same by `gpso`, with `added=1`", measured(gpso.format(100_000), gpso.format(12_000)))
    report(
        "2,500 trials on Football (the workers' memory aside)",
        measured("hypviz.trials(hypviz.example('football'), 2500)"),
    )


def draw() -> None:
    series = [Series("plain NumPy", "dashed", SIZES[:2], [baseline(size)[0] for size in SIZES[:2]], "grey")]
    for name, method in METHODS.items():
        sizes = SIZES + LARGER.get(name, ())
        series.append(Series(method.title, "marked", sizes, [on_pso(n, name)[0] for n in sizes], METHOD_COLOURS[name]))
    figure = chart_figure([Chart("Time on PSO networks, with all scores", "nodes", "seconds", series, True, True)], {})
    figure.set_size_inches(7, 4.4)
    OUTPUT.mkdir(exist_ok=True)
    figure.savefig(OUTPUT / "time-against-size.png", dpi=110)
    print(f"\nThe chart is in {OUTPUT / 'time-against-size.png'}")


def main() -> None:
    compile_all = (
        f"import hypviz\nfor m in {list(METHODS)}: hypviz.embed(hypviz.generate(n=6100).network, m, effort=0.01)"
    )
    subprocess.run([sys.executable, "-c", compile_all], check=True)
    table()
    draw()


if __name__ == "__main__":
    main()
