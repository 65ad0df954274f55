// Draws a figure with Observable Plot. `plot`, at the end, lists the steps.
// A chart is { options, keys }: the options of Plot.plot, and what it adds to the legend.
"use strict";

const CHART_MARGINS = { marginBottom: 42, marginRight: 28 };
const CENTERED_LABEL = { labelAnchor: "center", labelOffset: 36 };

function formatOf(axis) {
  if (axis.is_whole) return (value) => (Number.isInteger(value) ? String(value) : "");
  return (value) => (typeof value === "string" ? value : d3.format(",.6~r")(axis.scale * value));
}

function hasKind(marks, ...kinds) {
  return marks.some((mark) => kinds.includes(mark.kind));
}

// The marks that are not lines or bands of reference.
function estimatesIn(marks) {
  return marks.filter((mark) => mark.kind !== "rule" && mark.kind !== "band");
}

// Whether names stand down the left, so that the figure's y runs across the page.
function isSideways(marks) {
  return hasKind(marks, "bars", "ranges");
}

function seriesIn(marks) {
  return [...new Set(marks.map((mark) => mark.series ?? ""))];
}

// Gives the color of a series by its name. Some parts of stacks have the same color on every page.
function seriesColors(figure, marks) {
  const series = seriesIn(marks);
  if (!hasKind(marks, "columns", "bars")) return d3.scaleOrdinal(series, figure.colors);
  const fixed = new Map(Object.entries(figure.fixed_colors).filter(([name]) => series.includes(name)));
  // Gray would be mistaken for the fixed color of escapement.
  const taken = ["#888888", ...fixed.values()];
  const freeColor = d3.scaleOrdinal(
    series.filter((name) => !fixed.has(name)),
    figure.colors.filter((color) => !taken.includes(color)),
  );
  return (name) => fixed.get(name) ?? freeColor(name);
}

// Gives each column or bar the `from` and `to` of its place in its stack.
function stack(marks) {
  const heights = new Map();
  for (const mark of marks) {
    if (mark.kind !== "columns" && mark.kind !== "bars") continue;
    mark.from = heights.get(mark.x) ?? 0;
    mark.to = mark.from + mark.y;
    heights.set(mark.x, mark.to);
  }
}

// Gives a mark's x. Series with intervals stand a little apart, so that their bars can be told from each other.
function dodgedX(figure, marks) {
  if (!figure.x.is_whole) return (mark) => mark.x;
  const points = marks.filter((mark) => mark.kind === "points" || mark.kind === "dots");
  const crowded = points.filter((mark) => mark.lower !== undefined || figure.x.unit === "month");
  const series = [...new Set(crowded.map((mark) => mark.series))];
  return (mark) => {
    const place = series.indexOf(mark.series);
    const offset = place < 0 ? 0 : (0.5 * (place + 0.5)) / series.length - 0.25;
    return mark.x + offset;
  };
}

function seriesLayers(figure, marks, { colorOf, x }) {
  const shared = { x, breaksAtGaps: figure.x.is_whole, isSideways: isSideways(marks) };
  const groups = d3.flatGroup(
    marks,
    (mark) => mark.kind,
    (mark) => mark.series ?? "",
  );
  const layers = groups.map(([kind, name, group]) => LAYERS_BY_KIND[kind](group, { ...shared, color: colorOf(name) }));
  return { layers, keys: [] };
}

function linearScale(axis, values, tickCount) {
  const scale = { label: axis.label, tickFormat: formatOf(axis), labelArrow: "none", type: "linear" };
  if (!axis.is_whole) return { ...scale, ticks: tickCount, nice: true };
  const [low, high] = d3.extent(values);
  const ticks = d3.ticks(low, high, tickCount).filter(Number.isInteger);
  return { ...scale, ticks, domain: [low - 0.6, high + 0.6] };
}

// The scale of the figure's y, in whichever direction that runs.
function valueScale(figure, marks, tickCount) {
  const isGrid = hasKind(marks, "cells");
  const values = marks.map((mark) => mark.y);
  return { ...linearScale(figure.y, values, tickCount), grid: true, zero: figure.from_zero && !isGrid, nice: !isGrid };
}

function highestValue(marks) {
  return d3.max(marks, (mark) => mark.to ?? mark.y);
}

function verticalScale(figure, marks) {
  if (figure.is_log) {
    // Within a factor of 10, a log scale's own ticks would be 0.6 to 1, and then 2.
    const [least, most] = d3.extent(marks.flatMap((mark) => [mark.y, mark.lower, mark.upper]));
    const ticks = most < 10 * least ? d3.ticks(least, most, 5) : 5;
    return { label: figure.y.label, labelArrow: "none", type: "log", grid: true, ticks, tickFormat: ",~r" };
  }
  const scale = valueScale(figure, marks, 5);
  if (figure.from_zero && marks.every((mark) => !mark.y && !mark.upper)) return { ...scale, domain: [0, 1] };
  // Where all values are the same, as the ages of coho are, an interval of no width would fill the frame.
  const [low, high] = d3.extent(marks.flatMap((mark) => [mark.y, mark.lower, mark.upper]));
  if (!scale.zero && high - low < 1e-3 * Math.abs(high)) return { ...scale, domain: [low - 1, high + 1] };
  // One very wide interval must not flatten all the estimates.
  const ceiling = 2.5 * highestValue(marks);
  if (scale.zero && ceiling > 0 && d3.max(marks, (mark) => mark.upper) > ceiling) {
    const lowest = d3.min(marks, (mark) => mark.y);
    return { ...scale, domain: [Math.min(0, lowest), ceiling] };
  }
  return scale;
}

function uprightOptions(figure, marks, layers, width) {
  const positions = estimatesIn(marks).map((mark) => mark.x);
  const tickWidth = d3.max(positions) >= 1e5 ? 115 : 90;
  const widestTick = formatOf(figure.y)(Number(d3.format(".1r")(highestValue(marks) * 1.5)));
  return {
    ...CHART_MARGINS,
    height: 270,
    marginTop: 26,
    marginLeft: 22 + 7 * widestTick.length,
    x: { ...linearScale(figure.x, positions, Math.floor(width / tickWidth)), ...CENTERED_LABEL, nice: false },
    y: verticalScale(figure, marks),
    marks: layers,
  };
}

function sidewaysOptions(figure, marks, layers, width) {
  const names = [...new Set(estimatesIn(marks).map((mark) => mark.x))];
  const margin = Math.min(14 + 6.6 * d3.max(names, (name) => String(name).length), width * 0.45);
  return {
    ...CHART_MARGINS,
    height: 56 + 26 * names.length,
    marginLeft: margin,
    x: { ...valueScale(figure, marks, Math.floor(width / 200) + 1), ...CENTERED_LABEL },
    y: { type: "band", domain: names, label: null },
    marks: [Plot.axisY({ label: null, tickSize: 0, lineWidth: margin / 13, textOverflow: "ellipsis" }), layers],
  };
}

function chartOf(figure, marks, { width, colorOf, x }) {
  if (hasKind(marks, "places")) return mapChart(marks, width, figure.colors[1]);
  if (hasKind(marks, "coverage")) return coverageChart(figure, marks, width);
  if (hasKind(marks, "status")) return statusChart(figure, marks, width);
  if (hasKind(marks, "heat")) return heatChart(figure, marks, width);
  const { layers, keys } = hasKind(marks, "cells") ? cellLayers(marks) : seriesLayers(figure, marks, { colorOf, x });
  const optionsOf = isSideways(marks) ? sidewaysOptions : uprightOptions;
  const options = optionsOf(figure, marks, layers, width);
  if (figure.is_labeled) layers.push(pointLabels(estimatesIn(marks), options, width));
  return { options, keys };
}

function describe(figure, mark) {
  const position = (axis, value) => `${axis.label}: ${formatOf(axis)(value)}`;
  const estimated = mark.value === undefined ? figure.y : figure.value;
  const lines = [
    mark.label,
    mark.series,
    mark.kind !== "places" && position(figure.x, mark.x),
    hasKind([mark], "cells", "heat", "coverage", "status") && position(figure.y, mark.y),
    `${estimated.name}: ${mark.text}`,
    mark.tags !== undefined && `Tags: ${mark.tags.toLocaleString("en")}`,
    mark.flags,
    mark.href && "Click to open its page.",
  ];
  return lines.filter(Boolean).join("\n");
}

function tooltips(figure, marks, x) {
  const middle = (mark) => (mark.to === undefined ? mark.y : (mark.from + mark.to) / 2);
  const position = isSideways(marks) ? { x: middle, y: "x" } : { x, y: middle };
  const pointer = Plot.pointer({ ...position, title: (mark) => describe(figure, mark), lineWidth: 24 });
  return Plot.tip(estimatesIn(marks), pointer);
}

function asImage(options, title, width) {
  const svg = Plot.plot({
    width,
    style: { fontSize: "12px" },
    ariaLabel: title,
    r: { type: "identity" },
    opacity: { type: "identity" },
    color: { type: "identity" },
    ...options,
  });
  // Plot names its groups of marks, which have no role that may have a name.
  svg.setAttribute("role", "img");
  for (const group of svg.querySelectorAll("[aria-label]")) group.setAttribute("aria-hidden", true);
  return svg;
}

// Gives the SVG element, and the keys of its legend.
function plot(figure, marks, width) {
  stack(marks);
  const colorOf = seriesColors(figure, marks);
  const x = dodgedX(figure, marks);
  const { options, keys } = chartOf(figure, marks, { width, colorOf, x });
  options.marks.push(tooltips(figure, marks, x));
  const firstColor = colorOf(seriesIn(marks)[0]);
  return {
    svg: asImage(options, figure.title, width),
    legend: [...seriesKeys(marks, colorOf), ...keys, ...flagKeys(estimatesIn(marks), firstColor)],
  };
}
