// A figure as a file: its data as CSV, or its picture as SVG or PNG.
"use strict";

const PICTURE_WIDTH = 640;
const PNG_SCALE = 3;
const CHARACTER_WIDTH = 6.4;

// `labels` are { subject, notes }. The subject has the stock, the scenario and the figure's other choices.
function download(figure, labels, extension, blob) {
  const name = slug(`${labels.subject} ${figure.title}${previewMark && " preview"}`).slice(0, 180);
  element("a", { download: `${name}.${extension}`, href: URL.createObjectURL(blob) }).click();
}

function asCsv(figure, marks) {
  const columns = [
    ...Object.keys(figure.options).map((name) => [name, (mark) => mark.choice?.[name]]),
    ["series", (mark) => mark.series],
    [figure.x.csv_heading, (mark) => mark.x],
    [figure.y.csv_heading, (mark) => mark.y],
    ...(figure.value ? [[figure.value.csv_heading, (mark) => mark.value]] : []),
    ["lower", (mark) => mark.lower],
    ["upper", (mark) => mark.upper],
    ["label", (mark) => mark.label],
    ["tags", (mark) => mark.tags],
    ["marked as", (mark) => mark.flags],
    ["simulated", () => figure.is_simulated],
  ];
  const headings = columns.map(([heading]) => asPlainCell(heading));
  const listed = marks.filter((mark) => mark.kind !== "band");
  const rows = listed.map((mark) => columns.map(([, cell]) => asPlainCell(cell(mark))));
  return new Blob([`${d3.csvFormatRows([headings, ...rows])}\n`], { type: "text/csv" });
}

function wrapped(text, characters) {
  const lines = [];
  for (const word of text.split(" ").filter(Boolean)) {
    if (lines.length > 0 && lines.at(-1).length + word.length < characters) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

// Writes the text below `top`, and gives its bottom.
function addLines(picture, text, top, { weight = "normal", characters = 104 } = {}) {
  let bottom = top;
  for (const line of wrapped(text, characters)) {
    bottom += 16;
    picture.append("text").attr("x", 8).attr("y", bottom).attr("font-weight", weight).text(line);
  }
  return bottom;
}

function addLegend(picture, legend, top) {
  let left = 8;
  let middle = top + 20;
  for (const entry of legend) {
    const symbol = keySymbol(entry);
    const wide = Number(symbol.getAttribute("width"));
    const high = Number(symbol.getAttribute("height"));
    const room = wide + 18 + CHARACTER_WIDTH * entry.name.length;
    if (left + room > PICTURE_WIDTH) {
      left = 8;
      middle += 18;
    }
    picture
      .append(() => symbol)
      .attr("x", left)
      .attr("y", middle - high / 2);
    picture
      .append("text")
      .attr("x", left + wide + 4)
      .attr("y", middle + 4)
      .text(entry.name);
    left += room;
  }
  return legend.length > 0 ? middle + 16 : top;
}

// The figure at a journal's width, with its title, subject, legend and notes in the file.
function asSvg(figure, marks, labels) {
  const { svg, legend } = plot(figure, marks, PICTURE_WIDTH);
  const picture = d3.create("svg").attr("font-family", "Helvetica, Arial, sans-serif").attr("font-size", 12);
  picture.append("rect").attr("width", "100%").attr("height", "100%").attr("fill", "white");
  const subject = labels.subject + (figure.is_simulated ? " (SIMULATED DATA)" : "") + previewMark;
  let top = addLines(picture, figure.title, 0, { weight: "bold", characters: 92 });
  top = addLines(picture, subject, top, { characters: 84 }) + 8;
  picture.append(() => svg).attr("y", top);
  top = addLegend(picture, legend, top + Number(svg.getAttribute("height")));
  top = addLines(picture, labels.notes, top);
  picture.attr("width", PICTURE_WIDTH).attr("height", top + 10);
  return new Blob([new XMLSerializer().serializeToString(picture.node())], { type: "image/svg+xml" });
}

// At about 300 dots an inch across a page.
async function asPng(svg) {
  const image = element("img", { src: `data:image/svg+xml,${encodeURIComponent(await svg.text())}` });
  await image.decode();
  const canvas = element("canvas", { width: PNG_SCALE * image.width, height: PNG_SCALE * image.height });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve, "image/png"));
}
