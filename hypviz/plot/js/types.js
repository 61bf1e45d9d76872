// The records that `payloads.py` and `view.py` send. Strings marked "packed" are base64 arrays.

/** @typedef {[number, number]} Point Native polar coordinates: r, then theta. */
/** @typedef {[number, number]} Pixel */
/** @typedef {"native" | "poincare" | "klein" | "half-plane"} Projection */

/**
 * @typedef {object} View
 * @property {string | null} colour
 * @property {string | null} size
 * @property {Projection} projection
 * @property {"geodesic" | "straight" | "none"} links
 * @property {boolean} grid
 * @property {boolean} labels
 * @property {boolean} group_names
 * @property {number} spread
 * @property {number} radius_scale
 * @property {number} centre_r
 * @property {number} centre_theta
 * @property {number} rotation
 * @property {number} zoom
 * @property {number} pan_x
 * @property {number} pan_y
 * @property {"disk" | "map"} style
 * @property {string | null} names
 * @property {number | null} level
 * @property {string | null} arcs
 * @property {boolean} strays
 * @property {boolean | null} weighted Null follows the layout.
 * @property {string} title
 * @property {number[]} pinned
 * @property {number[]} collapsed
 * @property {string | null} collapsed_by
 * @property {number} half_width Of the canvas, in disk radii.
 * @property {number} half_height
 */

/**
 * These fields of Python's view hold the selection.
 * @typedef {object} SelectionFields
 * @property {number | null} selected
 * @property {number[]} marked Nodes that were gathered, as by the lasso.
 * @property {number[]} route Its two ends, as far as they are chosen.
 * @property {string[]} isolated
 */

/** @typedef {View & SelectionFields} FullView */

/**
 * @typedef {object} ChannelRecord
 * @property {string} key
 * @property {string} title
 * @property {string[]} palette The last colour is grey.
 * @property {string} paint packed
 * @property {number[]} ticks
 * @property {string[]} groups
 * @property {Record<number, string>} shortGroups Those that are too long for the rim, by position.
 * @property {Record<number, string>} shortLabels Those that are too long to stand beside a node.
 * @property {boolean} isGrouping
 * @property {string} namingOrder packed: the nodes that the disk names first
 * @property {string | null} codes packed
 * @property {string | null} values packed
 * @property {string | null} sizes packed
 */

/**
 * @typedef {object} WeightsRecord
 * @property {string} name Of the column that they came from, or "weight".
 * @property {string} values packed: each link's
 * @property {string | null} forward packed: the part that goes from its first end to its second, if directed
 * @property {string} widths packed: each link's, as a multiple of the plain width, in steps
 * @property {number} widthStep
 * @property {[number, number][]} key Weights, with their widths.
 * @property {[number, number, number][]} pointed The sender, receiver and width of each link with an arrowhead.
 * @property {string | null} sentShares packed: the share of each dot that stands for what its node sends
 * @property {string[]} channelKeys Of the channels whose values are weights.
 * @property {boolean} hasNegative
 */

/**
 * @typedef {object} SceneRecord
 * @property {string} name
 * @property {string[]} labels
 * @property {Record<number, string>} shortLabels Those that are too long to stand beside a node, by position.
 * @property {string | null} unnamed packed: 1 where a label only stands in for a name
 * @property {string[] | null} keys Null if they are the labels.
 * @property {string} links packed, and in random order
 * @property {boolean} isTree
 * @property {string[]} coverage Sentences on what was filtered or left out, and on whose the scores are.
 * @property {number} totalNodes
 * @property {number} drawnLinks How many are to be drawn. Of very many, `links` has only the first.
 * @property {string | null} undrawnLinks packed: the light links of a dense network, unless they are too many
 * @property {string} linksCaution A sentence on those, if there are any.
 * @property {WeightsRecord | null} weights
 * @property {boolean} directed
 * @property {number} totalLinks
 * @property {number} mostStrokes
 * @property {Record<string, any>} rules As `rules.py` has them.
 * @property {FullView} defaultView
 * @property {[any, string, View["style"] | null][]} switches Each checkbox's option, its label, and any one style.
 * @property {number} nodeRadius
 * @property {number} linkOpacity
 * @property {number} linkStrength
 * @property {ChannelRecord[]} channels The attributes come first.
 * @property {number} attributeCount
 * @property {string} defaultColour
 * @property {string} communityKey
 * @property {string} degreeKey
 * @property {string} usualSizeKey Strength's, or else degree's.
 * @property {string[]} totalKeys Of the channels that add up a node's links.
 * @property {string} lossKey
 * @property {string} plainKey
 */

/**
 * @typedef {object} Frame
 * @property {string} r packed
 * @property {string} theta packed
 * @property {{r: string, theta: string} | null} true packed: each node's place in its own component's plane
 * @property {number} R
 * @property {number} T
 * @property {string} method
 * @property {boolean} asksForWeights Whether its settings have `use_weights`.
 * @property {string} start
 * @property {number | null} root The node in the middle, if the method has a root.
 * @property {string} caveat
 * @property {Score[]} scores The loss, and greedy routing.
 * @property {string} summary Both scores in one line.
 * @property {[string, number, number][]} history Phase, loss and GR of each round so far.
 * @property {number} expectedRounds
 */

// Verdicts on a layout, as `verdicts.py` words them.
/** @typedef {{name: string, text: string, hint: string, meaning: string, gain: string, trend: string}} Score */
/** @typedef {{text: string, meaning: string}} Measure */

/** @typedef {[number, number, string, string, number, number]} Pair Two nodes, their labels, distance, probability. */

/**
 * @typedef {object} Insight
 * @property {ChannelRecord} loss
 * @property {[string, GroupTable][]} tables Of each grouping attribute.
 * @property {{key: string, separation: Measure, asi: Measure}[]} separations Of each grouping attribute.
 * @property {{text: string, caution: string}} clustering Against that of the network with its links shuffled.
 * @property {[number, number, number][]} frequency Distance, observed and modelled share of linked pairs.
 * @property {Pair[]} missing
 * @property {Pair[]} surprising
 * @property {{misplaced: string, beside: string, gain: string, spread: string}} strays packed
 * @property {string} poor A sentence, if the layout is.
 */

// The Groups panel, as `group_table.py` describes it. Groups are given by their ids, and amounts are numbers of
// links or weights.
/** @typedef {{node: number, group: number, other: number, inside: number, outside: number, toOther: number}} Member */
/**
 * @typedef {{group: number, name: string, size: number, inside: number, outside: number, sent: number,
 *   received: number, hubs: Member[], bridges: Member[], misfits: Member[], traits: string[][]}} GroupRow
 */
/**
 * What passes between two groups. In a directed network it goes from first to second, and `back` is what returns.
 * @typedef {{first: number, second: number, links: number, amount: number, expected: number, back: number | null}}
 *   FlowRow
 */

/**
 * @typedef {object} GroupTable
 * @property {GroupRow[]} groups Largest first.
 * @property {number} totalGroups
 * @property {FlowRow[]} flows Strongest first.
 * @property {Member[]} outward The nodes with more outside their group than inside.
 * @property {number} totalOutward
 * @property {number} modularity
 * @property {{groups: string, percentages: string}[]} destinations packed: each node's largest few groups, or those
 *   that it sends to and those that it receives from
 * @property {GroupTable | null} [byWeight] The same by weight, if this is by links and there are weights.
 */

/**
 * @typedef {{by: string | null, level: number | null, done: number, steps: number, running: boolean, verdict: string,
 *   real?: boolean, seeds: number, found: [number, number][]}} Trust
 */

/**
 * The way to the dashboard's server, which keeps the edits.
 * @typedef {object} Editor
 * @property {(message: object) => boolean} send Returns false if the user calls it off.
 * @property {EditState} state
 * @property {string} remark On the last edit.
 * @property {Trust | null} trust
 */

/**
 * @typedef {{hasAtlas?: boolean, hidesEdits?: boolean, canUndo?: boolean, canRedo?: boolean, trail?: string[],
 *   remark?: string, marks?: Partial<View>}} EditState
 */
/** @typedef {{remark?: string, regrouped?: boolean, look?: Partial<FullView>}} EditOutcome */

// The map, as `map/geometry.py` describes it. Lengths are in disk radii.
/**
 * @typedef {{lines: string[], angle: number, width: number, is_number: boolean, upright: boolean, radial: boolean}}
 *   ArcName
 */
/**
 * @typedef {{name: string, start: number, end: number, size: number, label: ArcName}} Arc
 */
/** @typedef {{name: string, start: number, end: number, size: number, arc: number}} Subgroup */
/** @typedef {{amount: number, expected: number, outline: number[][]}} Way */
/** @typedef {{first: number, second: number, links: number, ways: Way[], width: number, curve: number[][]}} Flow */
/** Weakest first, out of a `total`. The key has numbers of links, or weights, with their widths.
 * @typedef {{drawn: Flow[], total: number, key: [number, number][]}} Flows */
/** @typedef {{ring: number, size: number, texts: string[], brief_texts: string[], place: number}} RadialNames */
/** @typedef {{flows: number, names_end: number, subgroups: number[], arcs: number[], arc_names: number}} Rings */

/**
 * @typedef {object} MapRecord
 * @property {unknown[]} choice The parts of the view that it is for.
 * @property {ChannelRecord} community
 * @property {GroupTable} table Of the communities.
 * @property {[string, number][]} agreements Their AMI with each grouping attribute.
 * @property {string | null} drawnAs packed: each node, or the one that stands for its collapsed group
 * @property {[number, string][]} collapsedNames
 * @property {[string, number[]][]} collapsedPaints For a channel, each of those groups' place in its palette.
 * @property {number} collapsedRadius
 * @property {[number, number][]} levels Each that can be mapped, with its number of groups.
 * @property {number} defaultLevel
 * @property {string} radius packed
 * @property {string} angle packed
 * @property {string} arcOf packed
 * @property {Arc[]} arcs
 * @property {[string, number[]][]} arcPaints For a channel, each arc's place in its palette.
 * @property {Subgroup[]} subgroups
 * @property {Flows} flows
 * @property {Flows | null} weightedFlows
 * @property {number} dotRadius
 * @property {number} largestDot
 * @property {RadialNames | null} radialNames
 * @property {string} namingOrder packed
 * @property {string} caution
 * @property {Rings} rings
 * @property {number} arcNameSize
 */

export {};
