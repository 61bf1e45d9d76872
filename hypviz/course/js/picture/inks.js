// Colours by name. They go into a picture as values, so that a saved one needs no stylesheet.

/** @type {Record<string, string>} */
export const LIGHT = {
  ink: "#1d2330",
  muted: "#5c6470",
  faint: "#b4bbc8",
  paper: "#ffffff",
  plane: "#f3f6fb",
  blue: "#3556dd",
  orange: "#c25e00",
  green: "#0a7f57",
  red: "#cf2a63",
  purple: "#8438c9",
};

/** @type {Record<string, string>} */
export const DARK = {
  ink: "#e8ebf2",
  muted: "#a2aab8",
  faint: "#525b6d",
  paper: "#14171e",
  plane: "#1b202b",
  blue: "#8da2fb",
  orange: "#f5a04c",
  green: "#43d39e",
  red: "#ff7aa5",
  purple: "#c99af5",
};

export const FONT = "Roboto, 'Segoe UI', Helvetica, Arial, sans-serif, 'hypviz math'";
