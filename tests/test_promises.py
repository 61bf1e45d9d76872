"""What programs may rely on. `data/promises.txt` only ever gains words: a release must keep those of all before it."""

import inspect
import json
from dataclasses import replace
from pathlib import Path

import pandas as pd
from panel.custom import JSComponent

import hypviz
from hypviz.cli import COMMANDS, _Parser, main
from hypviz.core.options import Scope, options_of
from hypviz.core.settings import Settings
from hypviz.dashboard.state.links import PAGES
from hypviz.examples import EXAMPLES
from hypviz.io.formats import BINARY_FORMATS, FORMATS, TABLE_FORMATS
from hypviz.io.writing import OUTPUTS
from hypviz.methods.registry import METHODS
from hypviz.model.generators import MODELS
from hypviz.plot.view import View

PROMISES = Path(__file__).parent / "data" / "promises.txt"
WIRE = ("sent_", "seen")  # The pane's parameters that only carry messages.
JSON_COMMANDS = {
    "info": "karate",
    "embed": "karate",
    "map": "karate",
    "generate": "pso -n 30",
    "compare": "karate --methods ncmce",
    "trials": "karate -n 2",
    "sweep": "--values 30 --methods ncmce --networks 1",
}


def arguments(function):
    """Such as `1:method='optimised'`, with a position unless it is given only by name."""
    for position, argument in enumerate(inspect.signature(function).parameters.values()):
        place = f"{position}:" * (argument.kind is argument.POSITIONAL_OR_KEYWORD)
        yield place + str(argument.replace(annotation=argument.empty)).replace(" ", "")


def members(title, value):
    """Its public names, the arguments of its functions, and the columns of its tables."""
    names = getattr(value, "__all__", None) or [name for name in dir(value) if not name.startswith("_")]
    yield title, [name for name in names if not (isinstance(value, tuple) and hasattr(tuple, name))]
    for name in names:
        member = getattr(value, name)
        if inspect.isfunction(member) or inspect.ismethod(member):
            yield f"{title}.{name}()", list(arguments(member))
            if inspect.signature(member).return_annotation is pd.DataFrame:
                yield f"{title}.{name}()[]", list(member())
        elif isinstance(member, pd.DataFrame):
            yield f"{title}.{name}[]", list(member)


def library():
    network = replace(hypviz.example("karate"), attributes=pd.DataFrame(index=range(34)))
    layout, trials = hypviz.embed(network), hypviz.trials(network, 12)
    values = {
        "hypviz": hypviz,
        "geometry": hypviz.geometry,
        "network": network,
        "layout": layout,
        "params": layout.params,
        "settings": layout.settings,
        "atlas": layout.atlas(),
        "trust": layout.trust(1),
        "picture": layout.plot(),
        "route": layout.route(*network.nodes[:2]),
        "description": hypviz.describe(network),
        "comparison": hypviz.compare(network, ["ncmce"]),
        "trials": trials,
        "forecast": trials.forecast(),
        "sweep": hypviz.sweep("n", [30], ["ncmce", "optimised"], networks=1),
        "timeline": hypviz.timeline({1: network, 2: network}),
        "trajectories": hypviz.fit_trajectories(network, 1),
    }
    for title, value in values.items():
        yield from members(title, value)
    yield "pane", [name for name in layout.pane().param if name not in JSComponent.param and not name.startswith(WIRE)]
    yield "layout.scores()[]", layout.scores(truth=layout)


def command_line(capsys):
    for name, command in COMMANDS.items():
        command.configure(parser := _Parser(add_help=False))
        yield f"$ {name}", parser._option_string_actions
    for name, words in JSON_COMMANDS.items():
        assert main([name, *words.split(), "--json"]) == 0
        yield f"$ {name} --json", json.loads(capsys.readouterr().out)
    assert main(["timeline", *[str(Path(__file__).parents[1] / "assets" / "karate-links.csv")] * 2, "--json"]) == 0
    yield "$ timeline --json", json.loads(capsys.readouterr().out)


def choices():
    yield "link", ["example", *options_of(Settings, Scope.LINK), *options_of(View, Scope.LINK)]
    yield from {"pages": PAGES, "methods": METHODS, "models": MODELS, "examples": EXAMPLES}.items()
    yield from {"formats": [*FORMATS, *TABLE_FORMATS, *BINARY_FORMATS], "outputs": OUTPUTS}.items()


def test_every_promise_is_kept_and_no_new_one_is_made_by_accident(capsys):
    lines = (line.partition(": ") for line in PROMISES.read_text("utf-8").splitlines())
    promised = {(title, word) for title, _, words in lines for word in words.split()}
    offered = {(title, word) for title, words in (*library(), *command_line(capsys), *choices()) for word in words}
    assert promised - offered == set(), "Programs rely on these"
    new = "\n".join(f"{title}: {word}" for title, word in sorted(offered - promised))
    assert not new, f"Make these private, or add them to {PROMISES.name}:\n{new}"
