// A map of catch, with its largest places named and a key to the sizes of its circles.
"use strict";

const REGIONS = [
  ["Alaska", -149, 63], ["British Columbia", -123.5, 54.8], ["Washington", -120.3, 47.4], ["Oregon", -120.7, 44], ["California", -120, 37.6],
];
const NAMED_PLACES = 5;

// Those of the marks whose labels, at these pixels, would not overlap that of an earlier one.
function clearOf(marks, pixels, width = 90) {
  const placed = [];
  return marks.filter((mark) => {
    const [x, y] = pixels(mark);
    return !placed.some(([left, top]) => Math.abs(left - x) < width && Math.abs(top - y) < 13) && placed.push([x, y]);
  });
}

function mapOptions(marks, width, color, legend) {
  const [[west, east], [south, north]] = ["x", "y"].map((key) => d3.extent(marks, (mark) => mark[key]));
  const domain = { type: "MultiPoint", coordinates: [[Math.max(west, -176) - 6, south - 1.5], [Math.min(east, -110) + 5, north + 1.5]] };
  const height = Math.min(width, 420);
  const project = d3.geoMercator().fitSize([width, height], domain);
  const most = d3.max(marks, (mark) => mark.value);
  const radius = (value) => 1.5 + 16 * Math.sqrt(value / most);
  const round = +most.toPrecision(1);
  legend.push(...[round, round / 4, round / 20].map((value) => ({ name: d3.format(".2~p")(value), color, symbol: "circle", r: radius(value) })));
  const largest = d3.sort(marks.filter((mark) => mark.label), (mark) => -mark.value).slice(0, NAMED_PLACES);
  const named = clearOf(largest, (mark) => project([mark.x, mark.y]), width);
  const isInside = ([, ...place]) => project(place).every((at, axis) => at > 35 && at < [width, height][axis] - 35);
  const label = (mark) => {
    const [room, gap] = [project([mark.x, mark.y])[0], radius(mark.value) + 3];
    const side = room > 0.4 * width ? -1 : 1;
    const lineWidth = ((side < 0 ? room : width - room) - gap) / 11;
    return Plot.text([mark], { x: "x", y: "y", text: "label", dx: side * gap, textAnchor: side < 0 ? "end" : "start", lineWidth, textOverflow: "ellipsis", fontSize: 10, fill: "#1c2430", stroke: "white" });
  };
  return {
    height,
    projection: { type: "mercator", domain },
    marks: [
      Plot.frame({ fill: "#eef5fa" }),
      Plot.geo(COAST, { fill: "#e4e1d8", stroke: "#a8a499", strokeWidth: 0.5 }),
      Plot.text(REGIONS.filter(isInside), { x: (one) => one[1], y: (one) => one[2], text: (one) => one[0], fill: "#66625a", fontSize: 10, fontStyle: "italic" }),
      Plot.dot(marks, { x: "x", y: "y", r: (mark) => radius(mark.value), fill: color, fillOpacity: 0.5, stroke: "white", strokeWidth: 0.5 }),
      named.map(label),
    ],
  };
}
