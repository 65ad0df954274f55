// The menu, the scenario control, and sorting and searching in tables.
"use strict";

function element(name, properties = {}, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

function sortKey(cell) {
  if (cell.dataset.sort) return Number(cell.dataset.sort);
  const text = cell.textContent.trim().replace(/^(over|under) /, "");
  return /^[-+]?\d/.test(text) ? parseFloat(text.replaceAll(",", "")) : text;
}

function sortBy(table, heading) {
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const rows = [...table.tBodies[0].rows].map((row) => [sortKey(row.cells[heading.cellIndex]), row]);
  // Cells with no number go last in both directions.
  rows.sort(([a], [b]) => {
    if (typeof a !== typeof b) return typeof a === "number" ? -1 : 1;
    return sign * (typeof a === "number" ? a - b : a.localeCompare(b));
  });
  table.tBodies[0].append(...rows.map(([, row]) => row));
}

for (const table of document.querySelectorAll(".table table")) {
  const rows = [...table.tBodies[0].rows];
  for (const heading of rows.length > 2 ? table.tHead.rows[0].cells : []) {
    heading.replaceChildren(element("button", { onclick: () => sortBy(table, heading) }, ...heading.childNodes));
  }
  const shown = rows.filter((row) => row.dataset.scenario === rows[0].dataset.scenario).length;
  if (shown > 4 && (shown > 25 || table.querySelector("td:first-child a"))) {
    const search = element("input", { type: "search", placeholder: "Search", ariaLabel: "Search this table" });
    search.oninput = () => {
      for (const row of rows) row.hidden = !row.textContent.toLowerCase().includes(search.value.toLowerCase());
    };
    table.parentElement.before(search);
  }
}

const scenario = document.getElementById("scenario");
function showScenario() {
  for (const part of document.querySelectorAll("[data-scenario]")) {
    part.classList.toggle("other-scenario", part.dataset.scenario !== scenario.value);
  }
}
if (scenario) {
  scenario.addEventListener("change", showScenario);
  showScenario();
}

for (const button of document.querySelectorAll(".copy")) {
  button.onclick = () => {
    getSelection().selectAllChildren(button.closest(".methods").firstElementChild);
    document.execCommand("copy"); // a page opened from the disk may have no navigator.clipboard
  };
}

document.querySelector("nav input").oninput = (event) => {
  const wanted = event.target.value.toLowerCase();
  for (const link of document.querySelectorAll("nav a")) link.hidden = !link.textContent.toLowerCase().includes(wanted);
  for (const heading of document.querySelectorAll("nav b")) heading.hidden = Boolean(wanted);
};

const narrow = matchMedia("(max-width: 760px)");
narrow.onchange = () => {
  document.querySelector("nav details").open = !narrow.matches;
};
narrow.onchange();
const current = document.querySelector("nav [aria-current]");
document.querySelector("nav").scrollTop = Math.max(current.offsetTop - innerHeight / 2, 0);
