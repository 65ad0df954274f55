// Draws a figure's marks with Observable Plot. report/figure.py describes them.
"use strict";

const has = (mark, flag) => (mark.flags ?? "").includes(flag);

function formatOf(axis) {
  if (axis.is_whole) return (value) => (Number.isInteger(value) ? String(value) : "");
  return (value) => (typeof value === "string" ? value : d3.format(",.6~r")(axis.scale * value));
}

function describe(figure, mark) {
  const place = (axis, value) => `${axis.label}: ${formatOf(axis)(value)}`;
  return [
    mark.label,
    mark.series,
    mark.kind !== "places" && place(figure.x, mark.x),
    /cells|heat/.test(mark.kind) && place(figure.y, mark.y),
    `${(mark.value === undefined ? figure.y : figure.value).name}: ${mark.text}`,
    mark.tags !== undefined && `Tags: ${mark.tags.toLocaleString("en")}`,
    mark.flags,
  ].filter(Boolean).join("\n");
}

// A point is larger the more tags it has, hollow if doubtful, and a diamond if projected.
function dots(marks, color, position) {
  return Plot.dot(marks, {
    ...position,
    r: (mark) => (mark.tags === undefined ? 3.2 : Math.min(1.6 + 1.1 * Math.log10(1 + mark.tags), 5.2)),
    symbol: (mark) => (has(mark, "projected") ? "diamond" : "circle"),
    fill: (mark) => (has(mark, "doubtful") ? "white" : color),
    stroke: color,
    strokeWidth: 1.1,
  });
}

// A line is broken where years are missing.
function withGaps(marks) {
  return marks.flatMap((mark, index) => (index && mark.x - marks[index - 1].x > 1 ? [{}, mark] : [mark]));
}

function layers(figure, kind, marks, color, x, isSideways) {
  const faint = (mark) => (has(mark, "doubtful") ? 0.3 : 0.65);
  const whiskers = Plot.ruleX(marks, { x, y1: "lower", y2: "upper", stroke: color, strokeOpacity: faint, clip: true });
  const dashes = kind === "dashed" ? "5,4" : marks.some((mark) => has(mark, "doubtful")) ? "2,2" : null;
  switch (kind) {
    case "points": {
      const joined = figure.x.is_whole ? withGaps(marks) : marks;
      return [Plot.line(joined, { x, y: "y", stroke: color, strokeWidth: 1, strokeOpacity: 0.45 }), whiskers, dots(marks, color, { x, y: "y" })];
    }
    case "dots": {
      const labeled = marks.filter((mark) => mark.label?.length < 5);
      const across = Plot.ruleY(marks, { y: "y", x1: "left", x2: "right", stroke: color, strokeOpacity: 0.3, clip: true });
      return [whiskers, across, dots(marks, color, { x, y: "y" }), Plot.text(labeled, { x, y: "y", text: "label", dy: -9, fontSize: 9 })];
    }
    case "line":
    case "dashed":
      return [
        Plot.areaY(marks, { x: "x", y1: "lower", y2: "upper", fill: color, fillOpacity: 0.14, clip: true }),
        Plot.line(marks, { x: "x", y: "y", stroke: color, strokeDasharray: dashes }),
      ];
    case "columns":
      return Plot.rect(marks, { x1: (mark) => mark.x - 0.43, x2: (mark) => mark.x + 0.43, y1: "from", y2: "to", fill: color, fillOpacity: (mark) => (has(mark, "doubtful") ? 0.4 : 1) });
    case "bars":
      return Plot.barX(marks, { y: "x", x1: "from", x2: "to", fill: color });
    case "ranges":
      return [Plot.ruleY(marks, { y: "x", x1: "lower", x2: "upper", stroke: color, strokeWidth: 1.5 }), dots(marks, color, { x: "y", y: "x" })];
    case "band":
      return Plot.rect(marks, { x1: "left", x2: "right", fill: color, fillOpacity: 0.15 });
    case "rule":
      return (isSideways ? Plot.ruleX : Plot.ruleY)(marks.map((mark) => mark.y), { stroke: color, strokeDasharray: "3,3" });
  }
}

function stack(marks) {
  const heights = new Map();
  for (const mark of marks.filter((one) => one.kind === "columns" || one.kind === "bars")) {
    mark.from = heights.get(mark.x) ?? 0;
    heights.set(mark.x, (mark.to = mark.from + mark.y));
  }
}

function heatOptions(figure, marks, width, legend) {
  const colors = d3.quantize((share) => d3.interpolateYlOrRd(0.08 + 0.92 * share), 10);
  const color = d3.scaleQuantize([0, 1], colors);
  legend.push(...colors.map((one, place) => ({ name: `${10 * place}-${10 * place + 10}%`, color: one, symbol: "box" })));
  const names = [...new Set(marks.map((mark) => mark.y))];
  const [first, last] = d3.extent(marks, (mark) => mark.x);
  const margin = Math.min(20 + 6.5 * d3.max(names, (name) => name.length), width * 0.4);
  const cells = (isDoubtful) => Plot.cell(marks.filter((mark) => has(mark, "doubtful") === isDoubtful), {
    x: "x", y: "y", fill: (mark) => color(mark.value), inset: isDoubtful ? Math.min(3, (width - margin) / (last - first + 1) / 4) : 0.4,
  });
  const x = { type: "band", domain: d3.range(first, last + 1), padding: 0 };
  const ticks = { ticks: d3.ticks(first, last, width / 130).filter(Number.isInteger), tickFormat: String };
  return {
    height: 66 + 13 * names.length, marginLeft: margin, marginTop: 24, marginBottom: 42, x, y: { type: "band", domain: names, padding: 0 },
    marks: [
      Plot.axisX({ ...ticks, anchor: "top", label: null }), Plot.axisX({ ...ticks, label: figure.x.label, labelOffset: 34 }),
      Plot.axisY({ label: null, tickSize: 0, fontSize: 11, lineWidth: (margin - 14) / 11.5, textOverflow: "ellipsis-middle" }), cells(false), cells(true),
    ],
  };
}

// Labels that would overlap are omitted, and remain in the tooltips.
function pointLabels(marks, width) {
  const [across, up] = ["x", "y"].map((key) => d3.max(marks, (mark) => mark[key]) || 1);
  const clear = clearOf(d3.sort(marks, (mark) => -mark.y), (mark) => [((width - 100) * mark.x) / across, (190 * mark.y) / up]);
  return [1, -1].map((side) => Plot.text(clear.filter((mark) => (mark.x > 0.65 * across) === (side < 0)), {
    x: "x", y: "y", text: "label", dx: 7 * side, textAnchor: side < 0 ? "end" : "start", fontSize: 10, fill: "#1c2430", stroke: "white",
  }));
}

function cellLayers(marks, legend) {
  const scale = d3.scaleQuantile(marks.map((mark) => mark.value), d3.quantize(d3.interpolateViridis, 7).reverse());
  for (const color of scale.range()) {
    const [low, high] = scale.invertExtent(color).map(d3.format(",.2r"));
    if (marks.some((mark) => scale(mark.value) === color)) legend.push({ name: `${low} to ${high}`, color, symbol: "box" });
  }
  const [across, up] = ["x", "y"].map((key) => d3.median(d3.pairs(d3.sort(new Set(marks.map((mark) => mark[key]))), (a, b) => b - a)) / 2 || 0.02);
  return Plot.rect(marks, {
    x1: (mark) => mark.x - across, x2: (mark) => mark.x + across, y1: (mark) => mark.y - up, y2: (mark) => mark.y + up,
    fill: (mark) => scale(mark.value), fillOpacity: (mark) => (mark.label ? 0.45 : 1),
  });
}

function axis(described, marks, key, ticks) {
  const values = marks.map((mark) => mark[key]);
  const [low, high] = d3.extent(values);
  const whole = described.is_whole ? { ticks: d3.ticks(low, high, ticks).filter(Number.isInteger), domain: [low - 0.6, high + 0.6] } : { ticks, nice: true };
  return { label: described.label, tickFormat: formatOf(described), labelArrow: "none", type: "linear", ...whole };
}

// Gives the SVG element, and the entries of its legend.
function plot(figure, marks, width) {
  const kinds = new Set(marks.map((mark) => mark.kind));
  const isSideways = kinds.has("bars") || kinds.has("ranges");
  const series = [...new Set(marks.map((mark) => mark.series ?? ""))];
  const isStacked = kinds.has("columns") || kinds.has("bars");
  const fixed = (name) => isStacked && Object.hasOwn(figure.fixed_colors, name) && figure.fixed_colors[name];
  const palette = isStacked ? figure.colors.filter((one) => one !== "#888888" && !series.map(fixed).includes(one)) : figure.colors;
  const colorOf = (name) => fixed(name) || palette[series.filter((one) => !fixed(one)).indexOf(name) % palette.length];
  const symbolOf = (name) => KEY_SYMBOLS[marks.find((mark) => mark.series === name).kind] ?? "box";
  const legend = series.filter(Boolean).map((name) => ({ name: name[0].toUpperCase() + name.slice(1), color: colorOf(name), symbol: symbolOf(name) }));
  const data = marks.filter((mark) => !/rule|band/.test(mark.kind));
  stack(marks);

  // Series with intervals stand a little apart, so that their bars can be told from each other.
  const dodged = figure.x.is_whole ? [...new Set(data.filter((mark) => /points|dots/.test(mark.kind) && (mark.lower !== undefined || figure.x.unit === "month")).map((mark) => mark.series))] : [];
  const x = (mark) => mark.x + (dodged.includes(mark.series) ? (0.5 * (dodged.indexOf(mark.series) + 0.5)) / dodged.length - 0.25 : 0);
  let options;
  if (kinds.has("places")) {
    options = mapOptions(marks, width, figure.colors[1], legend);
  } else if (kinds.has("heat")) {
    options = heatOptions(figure, marks, width, legend);
  } else {
    const drawn = kinds.has("cells")
      ? [cellLayers(marks, legend)]
      : d3.flatGroup(marks, (mark) => mark.kind, (mark) => mark.series ?? "").map(([kind, name, part]) => layers(figure, kind, part, colorOf(name), x, isSideways));
    const values = { ...axis(figure.y, marks, "y", isSideways ? Math.floor(width / 200) + 1 : 5), grid: true, zero: figure.from_zero && !kinds.has("cells"), nice: !kinds.has("cells") };
    // One very wide interval must not flatten all the estimates.
    const top = d3.max(marks, (mark) => mark.to ?? mark.y);
    if (!isSideways && figure.from_zero && !kinds.has("cells") && top > 0 && d3.max(marks, (mark) => mark.upper) > 2.5 * top) values.domain = [Math.min(0, d3.min(marks, (mark) => mark.y)), 2.5 * top];
    if (!isSideways && figure.from_zero && marks.every((mark) => !mark.y && !mark.upper)) values.domain = [0, 1];
    const names = [...new Set(data.map((mark) => mark.x))];
    const margin = Math.min(14 + 6.6 * d3.max(names, (name) => String(name).length), width * 0.45);
    const tickWidth = d3.max(data, (mark) => mark.x) >= 1e5 ? 115 : 90;
    options = isSideways
      ? { height: 56 + 26 * names.length, marginLeft: margin, x: values, y: { type: "band", domain: names, label: null }, marks: [Plot.axisY({ label: null, tickSize: 0, lineWidth: margin / 13, textOverflow: "ellipsis" }), drawn] }
      : { height: 270, marginTop: 26, marginLeft: 22 + 7 * formatOf(figure.y)(+d3.format(".1r")(top * 1.5)).length, x: { ...axis(figure.x, data, "x", Math.floor(width / tickWidth)), nice: false }, y: values, marks: drawn };
    Object.assign(options.x, { labelAnchor: "center", labelOffset: 36 });
    Object.assign(options, { marginBottom: 42, marginRight: 28 });
    if (figure.is_log) options.y = { label: figure.y.label, labelArrow: "none", type: "log", grid: true, ticks: 5, tickFormat: ",~r" };
    if (figure.is_labeled) options.marks.push(pointLabels(data, width));
  }
  const height = (mark) => (mark.to === undefined ? mark.y : (mark.from + mark.to) / 2);
  const at = isSideways ? { x: height, y: "x" } : { x, y: height };
  options.marks.push(Plot.tip(data, Plot.pointer({ ...at, title: (mark) => describe(figure, mark), lineWidth: 24 })));
  const scales = { r: { type: "identity" }, opacity: { type: "identity" }, color: { type: "identity" } };
  const svg = Plot.plot({ width, style: { fontSize: "12px" }, ariaLabel: figure.title, ...scales, ...options });
  // Plot names its groups of marks, which have no role that may have a name.
  svg.setAttribute("role", "img");
  for (const group of svg.querySelectorAll("[aria-label]")) group.setAttribute("aria-hidden", true);
  return [svg, [...legend, ...flagKeys(data, colorOf(series[0]))]];
}
