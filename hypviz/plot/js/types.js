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
 * @property {string[]} isolated
 * @property {number | null} selected
 */

/**
 * @typedef {object} ChannelRecord
 * @property {string} key
 * @property {string} title
 * @property {string[]} palette The last colour is grey.
 * @property {string} paint packed
 * @property {number[]} ticks
 * @property {string[]} groups
 * @property {string | null} codes packed
 * @property {string | null} values packed
 * @property {string | null} sizes packed
 */

/**
 * @typedef {object} SceneRecord
 * @property {string} name
 * @property {string[]} labels
 * @property {string[] | null} keys Null if they are the labels.
 * @property {string} links packed, and in random order
 * @property {number} totalNodes
 * @property {number} totalLinks
 * @property {number} mostLinks
 * @property {number} nodeRadius
 * @property {number} linkOpacity
 * @property {number} linkStrength
 * @property {ChannelRecord[]} channels The attributes come first.
 * @property {number} attributeCount
 * @property {string} defaultColour
 * @property {string} degreeKey
 * @property {string} lossKey
 * @property {string} plainKey
 */

/**
 * @typedef {object} Frame
 * @property {string} r packed
 * @property {string} theta packed
 * @property {number} R
 * @property {number} T
 * @property {string} method
 * @property {string} start
 * @property {string} caveat
 * @property {string} lossName
 * @property {string} lossText
 * @property {string} routingText
 * @property {[string, number, number][]} history Phase, loss and GR of each round so far.
 * @property {number} expectedRounds
 */

/** @typedef {[number, number, string, string, number, number]} Pair Two nodes, their labels, distance, probability. */

/**
 * @typedef {object} Insight
 * @property {ChannelRecord} loss
 * @property {[string, number][]} separations The ASI of each grouping.
 * @property {[number, number]} clustering The network's, and that of its links shuffled.
 * @property {[number, number, number][]} frequency Distance, observed and modelled share of linked pairs.
 * @property {Pair[]} missing
 * @property {Pair[]} surprising
 */

export {};
