"""One colour for each group of a series, for its whole life."""

import numpy as np

from hypviz.groups.atlas import hierarchy_of, partition_of, revised
from hypviz.groups.partition import mean_angles
from hypviz.plot.colours import distinct_colours
from hypviz.time.series import AnySeries, atlases_of, embeddings_of, lives, with_atlases


def with_lasting_colours(series: AnySeries) -> AnySeries:
    """Fix each group's colour in every atlas, unlike those of the groups that it is ever beside. Fixed ones stay."""
    atlases, number = atlases_of(series), {group: k for k, group in enumerate(lives(series))}
    neighbours: list[list[int]] = [[] for _ in number]
    for embedding, atlas in zip(embeddings_of(series).values(), atlases, strict=True):
        ids, codes = partition_of(atlas)
        ring = [number[group] for group in ids[np.argsort(mean_angles(embedding.theta, codes))].tolist()]
        for one, other in zip(ring, ring[1:] + ring[:1], strict=True):
            neighbours[one].append(other)
            neighbours[other].append(one)
    fixed = (item for atlas in atlases for item in hierarchy_of(atlas).colours.items())
    colours = distinct_colours(neighbours, {number[group]: colour for group, colour in fixed if group in number})
    own = ({group: colours[number[group]] for group in partition_of(atlas)[0].tolist()} for atlas in atlases)
    return with_atlases(series, [revised(atlas, colours=one) for atlas, one in zip(atlases, own, strict=True)])
