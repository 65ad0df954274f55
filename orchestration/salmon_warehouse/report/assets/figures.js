// Each figure's choices, values, downloads and queries.
"use strict";

// What is saved from a preview says so, since it leaves the page's notice behind.
const previewMark = document.querySelector(".preview") ? " (PREVIEW: NOT VALIDATED)" : "";
const palette = JSON.parse(document.getElementById("palette").textContent);

function download(figure, extension, type, content) {
  const name = `${figure.subject} ${figure.title}${previewMark && " preview"}`
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-");
  element("a", { download: `${name}.${extension}`, href: URL.createObjectURL(new Blob([content], { type })) }).click();
}

function asCsv(figure, marks) {
  // A spreadsheet would run a name that begins like a formula.
  const safe = (cell) => (typeof cell === "string" && /^[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell);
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
  const headings = columns.map(([heading]) => safe(heading));
  const listed = marks.filter((mark) => mark.kind !== "band");
  const rows = listed.map((mark) => columns.map(([, cell]) => safe(cell(mark))));
  return `${d3.csvFormatRows([headings, ...rows])}\n`;
}

// The figure at a journal's width, with its title and legend in the file.
function asSvg(figure, marks, chosen) {
  const { svg, legend } = plot(figure, marks, 640);
  const height = Number(svg.getAttribute("height"));
  const whole = d3.create("svg").attr("font-family", "Helvetica, Arial, sans-serif").attr("font-size", 12);
  whole.append("rect").attr("width", "100%").attr("height", "100%").attr("fill", "white");
  const subject = [figure.subject, ...Object.values(chosen)].join(", ");
  whole.append("text").attr("x", 4).attr("y", 16).attr("font-weight", "bold").text(figure.title);
  whole
    .append("text")
    .attr("x", 4)
    .attr("y", 32)
    .text(subject + (figure.is_simulated ? " (SIMULATED DATA)" : "") + previewMark);
  whole.append(() => svg).attr("y", 40);
  let left = 8;
  let top = height + 60;
  for (const entry of legend) {
    const symbol = keySymbol(entry);
    const wide = Number(symbol.getAttribute("width"));
    const high = Number(symbol.getAttribute("height"));
    const room = wide + 18 + 6.4 * entry.name.length;
    if (left + room > 640) {
      left = 8;
      top += 18;
    }
    whole
      .append(() => symbol)
      .attr("x", left)
      .attr("y", top - high / 2);
    whole
      .append("text")
      .attr("x", left + wide + 4)
      .attr("y", top + 4)
      .text(entry.name);
    left += room;
  }
  whole
    .append("text")
    .attr("x", 8)
    .attr("y", top + 26)
    .text(describeDrawn(figure, marks));
  whole.attr("width", 640).attr("height", top + 34);
  return new XMLSerializer().serializeToString(whole.node());
}

function valuesTable(figure, marks, showQuery) {
  const columns = [
    ["Series", (mark) => [mark.series, mark.label].filter(Boolean).join(", ")],
    [figure.x.label, (mark) => (mark.x === undefined ? "" : formatOf(figure.x)(mark.x))],
    [figure.y.label, (mark) => (figure.value ? formatOf(figure.y)(mark.y) : mark.text)],
    [figure.value?.label, (mark) => figure.value && mark.text],
    ["Tags", (mark) => String(mark.tags ?? "")],
    ["Marked as", (mark) => mark.flags ?? ""],
    ["Recoveries", (mark) => (mark.query ? element("button", { onclick: () => showQuery(mark) }, "query") : "")],
  ].filter(([, cell]) => marks.some(cell));
  const row = (name, cells) => element("tr", {}, ...cells.map((cell) => element(name, { className: "short" }, cell)));
  const headings = columns.map(([heading]) => heading);
  const cellsOf = (mark) => columns.map(([, cell]) => cell(mark));
  const listed = marks.filter((mark) => mark.kind !== "band");
  return element("table", {}, row("th", headings), ...listed.map((mark) => row("td", cellsOf(mark))));
}

function mount(figure, node) {
  const part = (name) => node.querySelector(`.${name}`);
  const chosen = Object.fromEntries(Object.entries(figure.options).map(([name, values]) => [name, values[0]]));
  const shown = () =>
    figure.marks.filter((mark) => Object.entries(mark.choice ?? {}).every(([name, value]) => chosen[name] === value));
  const showQuery = (mark) => Object.assign(part("query"), { hidden: !mark?.query, textContent: mark?.query ?? "" });
  const fillValues = () =>
    part("values").open && part("scroll").replaceChildren(valuesTable(figure, shown(), showQuery));
  let width = 0;

  function draw() {
    if (scenario && "Scenario" in chosen) chosen.Scenario = scenario.value;
    node.hidden =
      shown().length === 0 &&
      !figure.marks.some((mark) => [undefined, chosen.Scenario].includes(mark.choice?.Scenario));
    width = part("plot").clientWidth;
    const isEmpty = estimatesIn(shown()).length === 0;
    const nothing = { svg: "There is no estimate for this choice.", legend: [] };
    const { svg, legend } = isEmpty ? nothing : plot(figure, shown(), Math.max(width, 260));
    if (!isEmpty) svg.addEventListener("click", () => showQuery(svg.value));
    part("svg").disabled = isEmpty;
    part("plot").replaceChildren(svg);
    part("legend").replaceChildren(...legend.map((entry) => element("span", {}, keySymbol(entry), entry.name)));
    const isApart = scenario?.selectedIndex > 0 && !("Scenario" in chosen);
    part("drawn").textContent =
      describeDrawn(figure, shown()) + (isApart ? " The scenario control does not apply to this figure." : "");
    showQuery();
    fillValues();
  }

  scenario?.addEventListener("change", draw);
  for (const [name, values] of Object.entries(figure.options)) {
    if (values.length === 1 || name === "Scenario") continue;
    const ordered = [...values].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
    const select = element(
      "select",
      { ariaLabel: name },
      ...ordered.map((value) => new Option(value, value, false, value === chosen[name])),
    );
    select.onchange = () => {
      chosen[name] = select.value;
      draw();
    };
    part("controls").append(element("label", {}, `${name} `, select));
  }
  part("csv").onclick = () => download(figure, "csv", "text/csv", asCsv(figure, shown()));
  part("svg").onclick = () => download(figure, "svg", "image/svg+xml", asSvg(figure, shown(), chosen));
  part("values").ontoggle = fillValues;
  addEventListener("resize", () => part("plot").clientWidth !== width && draw());
  draw();
}

function mountFigures(parent, figures, subject) {
  const nodes = parent.querySelectorAll("figure");
  for (const [index, figure] of figures.entries()) {
    mount({ ...palette, ...figure, marks: figure.marks.flatMap(unpacked), subject }, nodes[index]);
  }
}

mountFigures(
  document,
  JSON.parse(document.getElementById("figures").textContent),
  document.querySelector("h1").textContent,
);
