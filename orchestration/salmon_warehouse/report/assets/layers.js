// How each kind of mark is drawn on a pair of axes. report/figure.py describes the marks.
"use strict";

const LABEL_INK = "#1c2430";

function hasFlag(mark, flag) {
  return (mark.flags ?? "").includes(flag);
}

// A point is larger the more tags it has, hollow if doubtful, and a diamond if projected.
function dots(marks, color, position) {
  const radius = (tags) => Math.min(1.6 + 1.1 * Math.log10(1 + tags), 5.2);
  return Plot.dot(marks, {
    ...position,
    r: (mark) => (mark.tags === undefined ? 3.2 : radius(mark.tags)),
    symbol: (mark) => (hasFlag(mark, "projected") ? "diamond" : "circle"),
    fill: (mark) => (hasFlag(mark, "doubtful") ? "white" : color),
    stroke: color,
    strokeWidth: 1.1,
  });
}

function errorBars(marks, color, x) {
  return Plot.ruleX(marks, {
    x,
    y1: "lower",
    y2: "upper",
    stroke: color,
    strokeOpacity: (mark) => (hasFlag(mark, "doubtful") ? 0.3 : 0.65),
    clip: true,
  });
}

// A line is broken where years are missing.
function withGaps(marks) {
  return marks.flatMap((mark, index) => {
    const followsGap = index > 0 && mark.x - marks[index - 1].x > 1;
    return followsGap ? [{}, mark] : [mark];
  });
}

function pointLayers(marks, { color, x, breaksAtGaps }) {
  const joined = breaksAtGaps ? withGaps(marks) : marks;
  return [
    Plot.line(joined, { x, y: "y", stroke: color, strokeWidth: 1, strokeOpacity: 0.45 }),
    errorBars(marks, color, x),
    dots(marks, color, { x, y: "y" }),
  ];
}

function dotLayers(marks, { color, x }) {
  const labeled = marks.filter((mark) => mark.label?.length < 5);
  return [
    errorBars(marks, color, x),
    Plot.ruleY(marks, { y: "y", x1: "left", x2: "right", stroke: color, strokeOpacity: 0.3, clip: true }),
    dots(marks, color, { x, y: "y" }),
    Plot.text(labeled, { x, y: "y", text: "label", dy: -9, fontSize: 9 }),
  ];
}

function lineWithBand(marks, color, dashes) {
  return [
    Plot.areaY(marks, { x: "x", y1: "lower", y2: "upper", fill: color, fillOpacity: 0.14, clip: true }),
    Plot.line(marks, { x: "x", y: "y", stroke: color, strokeDasharray: dashes }),
  ];
}

function lineLayers(marks, { color }) {
  const isDoubtful = marks.some((mark) => hasFlag(mark, "doubtful"));
  return lineWithBand(marks, color, isDoubtful ? "2,2" : null);
}

function columnLayer(marks, { color }) {
  return Plot.rect(marks, {
    x1: (mark) => mark.x - 0.43,
    x2: (mark) => mark.x + 0.43,
    y1: "from",
    y2: "to",
    fill: color,
    fillOpacity: (mark) => (hasFlag(mark, "doubtful") ? 0.4 : 1),
  });
}

function rangeLayers(marks, { color }) {
  return [
    Plot.ruleY(marks, { y: "x", x1: "lower", x2: "upper", stroke: color, strokeWidth: 1.5 }),
    dots(marks, color, { x: "y", y: "x" }),
  ];
}

function ruleLayer(marks, { color, isSideways }) {
  const rule = isSideways ? Plot.ruleX : Plot.ruleY;
  const levels = marks.map((mark) => mark.y);
  return rule(levels, { stroke: color, strokeDasharray: "3,3" });
}

// Each takes the marks of one series, and { color, x, breaksAtGaps, isSideways }.
const LAYERS_BY_KIND = {
  points: pointLayers,
  dots: dotLayers,
  line: lineLayers,
  dashed: (marks, { color }) => lineWithBand(marks, color, "5,4"),
  columns: columnLayer,
  bars: (marks, { color }) => Plot.barX(marks, { y: "x", x1: "from", x2: "to", fill: color }),
  ranges: rangeLayers,
  band: (marks, { color }) => Plot.rect(marks, { x1: "left", x2: "right", fill: color, fillOpacity: 0.15 }),
  rule: ruleLayer,
};

// Those of the marks whose labels, at these pixels, would not overlap that of an earlier one.
function withoutOverlaps(marks, pixelsOf, labelWidth = 90) {
  const placed = [];
  for (const mark of marks) {
    const [x, y] = pixelsOf(mark);
    const overlaps = (other) => Math.abs(other.x - x) < labelWidth && Math.abs(other.y - y) < 13;
    if (!placed.some(overlaps)) placed.push({ mark, x, y });
  }
  return placed.map(({ mark }) => mark);
}

// Labels that would overlap are omitted, and remain in the tooltips.
function pointLabels(marks, width) {
  const maxX = d3.max(marks, (mark) => mark.x) || 1;
  const maxY = d3.max(marks, (mark) => mark.y) || 1;
  const highestFirst = d3.sort(marks, (mark) => -mark.y);
  const pixelsOf = (mark) => [((width - 100) * mark.x) / maxX, (190 * mark.y) / maxY];
  const labeled = withoutOverlaps(highestFirst, pixelsOf);
  const atLeft = labeled.filter((mark) => mark.x <= 0.65 * maxX);
  const atRight = labeled.filter((mark) => mark.x > 0.65 * maxX);
  const style = { x: "x", y: "y", text: "label", fontSize: 10, fill: LABEL_INK, stroke: "white" };
  return [
    Plot.text(atLeft, { ...style, dx: 7, textAnchor: "start" }),
    Plot.text(atRight, { ...style, dx: -7, textAnchor: "end" }),
  ];
}
