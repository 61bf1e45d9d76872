"""Turning coordinates and their loss into a row of history, or into a whole embedding."""

from dataclasses import replace

from hypviz.core.embedding import Embedding, Estimate, Params, Round
from hypviz.core.network import Network, components
from hypviz.core.settings import Settings
from hypviz.model.generators import Recipe, grow
from hypviz.model.loss import log_loss
from hypviz.runtime.arrays import Floats
from hypviz.runtime.words import number_text
from hypviz.scores.free_loss import T_BOUNDS, free_loss
from hypviz.scores.routing import Router, Routing


def history_row(number: int, phase: str, loss: Estimate, routing: Routing) -> Round:
    return Round(
        round=number,
        log_loss=loss.value,
        greedy_routing=routing.score.value,
        success_rate=routing.success_rate,
        phase=phase,
        log_loss_error=loss.error,
        greedy_routing_error=routing.score.error,
        estimated=bool(loss.error or routing.score.error),
    )


def scored(network: Network, r: Floats, theta: Floats, params: Params, loss: Estimate, settings: Settings) -> Embedding:
    """Make an embedding of coordinates that no method of ours found, with a history of one row."""
    row = history_row(0, "start", loss, Router(network).score(r, theta))
    return Embedding(network, network, r, theta, params, settings, (row,))


def rescored(embedding: Embedding, links: Network) -> Embedding:
    """Score a layout's coordinates against its links as read in another way, such as with their weights."""
    r, theta, params = embedding.r, embedding.theta, embedding.params
    if embedding.loss == "epso":
        loss = log_loss(links, r, theta, params.R, max(params.T, T_BOUNDS[0]))
    else:
        params, loss = free_loss(links, r, theta)
    return scored(links, r, theta, params, loss, replace(embedding.settings, use_weights=False))


def true_layout(recipe: Recipe) -> Embedding:
    """A generated network at its true coordinates, scored under its own parameters."""
    network, r, theta, params = grow(recipe)
    T = max(params.T, T_BOUNDS[0])
    settings = Settings(recipe.model, m=recipe.m, beta=recipe.beta, T=recipe.T or None, seed=recipe.seed)
    notes: tuple[str, ...] = ()
    if params.T < T:
        notes += (f"LL is taken at T = {number_text(T)}: at 0, one stray link would make it infinite.",)
    if len(parts := components(network)) > 1:
        notes += (f"The network has {len(parts):,} components, and these scores are of all of them together.",)
    return replace(scored(network, r, theta, params, log_loss(network, r, theta, params.R, T), settings), notes=notes)
