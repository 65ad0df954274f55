// The symbols of a legend, and what a caption says of the marks that are drawn.
"use strict";

const KEY_SYMBOLS = { points: "joined", dots: "dot", ranges: "dot", line: "line", dashed: "dashed", rule: "dashed", band: "faint" };
const KEY_GRAY = "#55606e";

// An entry is { name, color, symbol }, with `r` for a circle of a map.
function keySymbol({ color = KEY_GRAY, symbol, r = 3.5 }) {
  const [width, height] = [Math.max(20, 2 * r + 2), Math.max(12, 2 * r + 2)];
  const svg = d3.create("svg").attr("width", width).attr("height", height).attr("aria-hidden", true);
  const key = svg.append("g").attr("transform", `translate(${width / 2}, ${height / 2})`).attr("fill", color).attr("stroke", color);
  const line = (dashes) => key.append("path").attr("d", "M-10 0H10").attr("stroke-width", 1.5).attr("stroke-dasharray", dashes);
  const box = (size) => key.append("rect").attr("x", -size / 2).attr("y", -size / 2).attr("width", size).attr("height", size).attr("stroke", "none");
  const dot = () => key.append("circle").attr("r", r);
  ({
    dot,
    joined: () => line(null).attr("stroke-width", 1) && dot(),
    hollow: () => dot().attr("fill", "white"),
    circle: () => dot().attr("fill-opacity", 0.5).attr("stroke", "none"),
    diamond: () => key.append("path").attr("d", d3.symbol(d3.symbolDiamond, 36)()),
    line: () => line(null),
    dashed: () => line("5,3"),
    dotted: () => line("2,2"),
    box: () => box(12),
    small: () => box(5),
    faded: () => box(12).attr("fill-opacity", 0.4),
    faint: () => box(12).attr("fill-opacity", 0.3),
  })[symbol]();
  return svg.node();
}

function flagKeys(marks, firstColor) {
  const looks = [
    ["doubtful", /points|dots|ranges/, "hollow"], ["doubtful", /^line/, "dotted"], ["doubtful", /columns/, "faded"],
    ["doubtful", /heat/, "small"], ["projected", /points|dots/, "diamond"],
  ];
  return looks
    .filter(([flag, kinds]) => marks.some((mark) => has(mark, flag) && kinds.test(mark.kind)))
    .map(([flag, , symbol]) => ({ name: flag === "doubtful" ? "Doubtful" : "Projected", symbol, color: symbol === "faded" ? firstColor : undefined }));
}

function describeDrawn(figure, marks) {
  const drawn = (kinds, key) => marks.some((mark) => kinds.test(mark.kind) && mark[key] !== undefined);
  const parts = [drawn(/points|dots|ranges/, "upper") && "bars", drawn(/line|dashed/, "upper") && "bands"].filter(Boolean).join(" and ");
  return [
    parts && `${parts[0].toUpperCase()}${parts.slice(1)} are ${figure.intervals}.`,
    drawn(/points|dots|ranges/, "tags") && "Larger points have larger samples.",
  ].filter(Boolean).join(" ");
}
