// Sorting, searching and copying a table.
"use strict";

// Without its badges and queries.
function textOf(cell) {
  const copy = cell.cloneNode(true);
  for (const part of copy.querySelectorAll(".badge, details")) part.remove();
  return copy.textContent.trim();
}

function sortKey(cell) {
  if (cell.dataset.sort) return Number(cell.dataset.sort);
  const text = textOf(cell).replace(/^(over|under) /, "");
  return /^[-+]?\d/.test(text) ? parseFloat(text.replaceAll(",", "")) : text;
}

// Cells with no number go last in both directions.
function sorted(rows, column, sign) {
  const keyed = rows.map((row) => [sortKey(row.cells[column]), row]);
  keyed.sort(([a], [b]) => {
    if (typeof a !== typeof b) return typeof a === "number" ? -1 : 1;
    return sign * (typeof a === "number" ? a - b : a.localeCompare(b));
  });
  return keyed.map(([, row]) => row);
}

// The state is the number of a column, from 1, and is negative for a descending order.
function addSorting(table, rows, key) {
  const headings = [...table.tHead.rows[0].cells];
  for (const heading of headings) {
    const number = heading.cellIndex + 1;
    const onclick = () => setState(key, String(Number(stateOf(key)) === number ? -number : number));
    heading.replaceChildren(element("button", { onclick }, ...heading.childNodes));
  }
  let wasSorted = false;
  watchState(table, [key], () => {
    const order = Number(stateOf(key));
    const heading = headings[Math.abs(order) - 1];
    for (const other of headings) other.removeAttribute("aria-sort");
    heading?.setAttribute("aria-sort", order > 0 ? "ascending" : "descending");
    if (heading) table.tBodies[0].append(...sorted(rows, heading.cellIndex, Math.sign(order)));
    else if (wasSorted) table.tBodies[0].append(...rows);
    wasSorted = Boolean(heading);
  });
}

function isShown(node) {
  return !node.hidden && !node.classList.contains("other-scenario");
}

function addSearch(table, rows, key) {
  const input = element("input", {
    type: "search",
    placeholder: "Search",
    ariaLabel: "Search this table",
    autocomplete: "off",
    oninput: () => setState(key, input.value),
  });
  const found = element("span", { className: "quiet found", role: "status" });
  table.parentElement.before(input, found);
  watchState(table, [key, "scenario"], () => {
    const search = stateOf(key) ?? "";
    const matches = matcher(search);
    if (input.value !== search) input.value = search;
    for (const row of rows) row.hidden = Boolean(search) && !matches(row.textContent);
    const count = rows.filter(isShown).length;
    const outcome = count ? `Rows that match “${search}”: ${count}.` : `Nothing matches “${search}”.`;
    found.textContent = search ? outcome : "";
  });
}

// The rows that are shown, as text. A column of small charts or of queries is omitted.
function shownCells(table) {
  const rows = [...table.rows].filter(isShown);
  const withMarks = (cell) => {
    const marks = [...cell.querySelectorAll(".badge")].map((badge) => badge.textContent);
    return textOf(cell) + (marks.length > 0 ? ` (${marks.join(", ")})` : "");
  };
  const isCopied = (column) => !rows.some((row) => row.cells[column].querySelector("svg, pre, .query-button"));
  const columns = [...rows[0].cells].map((cell) => cell.cellIndex).filter(isCopied);
  return rows.map((row) => columns.map((column) => asPlainCell(withMarks(row.cells[column]))));
}

// A spreadsheet would run a name that begins like a formula. A signed number, with any interval or mark, is none.
function asPlainCell(cell) {
  const isSignedNumber = /^[-+]\d[\d.,]*%?( \([\d.,% a-z+-]*\))*$/.test(cell);
  return typeof cell === "string" && /^[=+\-@\t\r]/.test(cell) && !isSignedNumber ? `'${cell}` : cell;
}

// Word takes the HTML, with its inline styles, and a plain editor the text.
function copyTable(table, { title, notes }) {
  const cells = shownCells(table);
  const styled = (name, style, ...children) => {
    const made = element(name, {}, ...children);
    made.setAttribute("style", style);
    return made;
  };
  const cellStyle = "border: 1px solid #999; padding: 2pt 6pt; text-align: left; vertical-align: top";
  const rows = cells.map((row, number) =>
    element("tr", {}, ...row.map((text) => styled(number ? "td" : "th", cellStyle, text))),
  );
  const parts = [
    element("p", {}, element("b", {}, asPlainCell(title))),
    styled("table", "border-collapse: collapse", element("thead", {}, rows[0]), element("tbody", {}, ...rows.slice(1))),
    styled("p", "font-size: 9pt", notes),
  ];
  const onCopy = (event) => {
    const lines = [asPlainCell(title), ...cells.map((row) => row.join("\t")), notes];
    event.clipboardData.setData("text/html", parts.map((part) => part.outerHTML).join(""));
    event.clipboardData.setData("text/plain", lines.join("\n"));
    event.preventDefault();
  };
  document.addEventListener("copy", onCopy);
  document.execCommand("copy"); // a page opened from the disk may have no navigator.clipboard
  document.removeEventListener("copy", onCopy);
}

function copyButton(onCopy) {
  const button = element("button", { className: "copy-table" }, "Copy table");
  button.onclick = () => {
    onCopy();
    button.textContent = "Copied";
    setTimeout(() => button.replaceChildren("Copy table"), 1500);
  };
  return button;
}

function mountTables(parent, subject) {
  for (const block of parent.querySelectorAll(".table, .matrix")) {
    const table = block.querySelector("table");
    const rows = [...table.tBodies[0].rows];
    const key = stateKeyOf(block);
    const count = rows.filter((row) => row.dataset.scenario === rows[0].dataset.scenario).length;
    if (block.matches(".table") && rows.length > 2) addSorting(table, rows, `${key}.sort`);
    if (count > 4 && (count > 25 || table.querySelector("td:first-child a"))) addSearch(table, rows, `${key}.search`);
    const copy = () => {
      const of = [subject, rows.some((row) => row.dataset.scenario) && scenario?.value].filter(Boolean).join(", ");
      const marks = [...block.querySelectorAll("h3 .badge")].map((badge) => ` (${badge.textContent})`).join("");
      const notes = [...block.querySelectorAll(":scope > .quiet")].map((note) => note.textContent).join(" ");
      copyTable(table, { title: `${block.dataset.title}: ${of}${marks}${previewMark}`, notes: notes.trim() });
    };
    block.append(element("div", { className: "tools" }, copyButton(copy)));
  }
}

mountTables(document, document.querySelector("h1").textContent);
