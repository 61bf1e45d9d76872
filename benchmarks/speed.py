"""Time and peak memory of every method, and a chart of time against N. It takes about ten minutes.

Each row is a new process with the compiled code cached. Networks are PSO with m = 2, beta = 2/3 and
T = 0.3 unless named, and are made before the clock starts.
"""

import subprocess
import sys
from functools import cache

from benchmarks.common import OUTPUT, data_file, heading, measured, row
from hypviz.experiments.result import METHOD_COLOURS
from hypviz.methods.table import METHODS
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


def baseline(size: int) -> tuple[float, float]:
    setup = "import networkx; from benchmarks.baseline import plain_numpy\n"
    setup += f"graph = networkx.Graph(hypviz.generate(n={size}).network.edges.tolist())"
    return measured("plain_numpy(graph)", setup)


def report(work: str, target: str, result: tuple[float, float], remark: str = "") -> None:
    row(work, target, f"{result[0]:.3g}", f"{result[1]:,.0f}", remark)


def targets() -> None:
    heading("`embed` with its defaults, unless another method is named", "work", "target", "seconds", "peak MB", "")
    report("plain NumPy baseline, 1,000 nodes", "", slow := baseline(1000))
    report("1,000 nodes", "15 times the baseline's speed", on_pso(1000), f"{slow[0] / on_pso(1000)[0]:.0f} times")
    report("Football", "0.05 s", embedding("hypviz.example('football')", repeats=21))
    report("10,000 nodes", "2 s", on_pso(10_000))
    ratio = f"{on_pso(100_000)[0] / on_pso(10_000)[0]:.1f} times"
    report("100,000 nodes", "20 s, 1 GB, 15 times 10,000's", on_pso(100_000), ratio)
    for T in (0.1, 0.99):
        report(f"100,000 nodes, T = {T}", "", on_pso(100_000, T=T))
    report("1,000,000 nodes", "300 s, 4 GB", on_pso(1_000_000))
    report("the Internet, 22,963 nodes", "", embedding("hypviz.example('as-22july06')"))
    if path := data_file("out.loc-brightkite_edges"):
        report("Brightkite, 56,739 nodes", "", embedding(f"hypviz.read({str(path)!r})"))
    report("generating and scoring 100,000 nodes", "5 s", measured("hypviz.generate(n=100_000)", "hypviz.generate()"))
    for method, size, target in (
        *(("mercator", 1000, 2), ("mercator", 3400, 15), ("hypermap", 1000, 2), ("hypermap", 10_000, 60)),
        ("anneal", 100_000, 120),
    ):
        report(f"`{method}`, {size:,} nodes", f"{target} s", on_pso(size, method))
    trials = measured("hypviz.trials(hypviz.example('football'), 2500)")
    report("2,500 trials on Football", "60 s", trials, "memory without the workers'")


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
    targets()
    draw()
    from benchmarks import browser  # Only this part needs Playwright.

    browser.main()


if __name__ == "__main__":
    main()
