// Draws a report from the data that it holds.

import { element } from "./dom.js";
import { Sheet } from "./sheet/sheet.js";
import { Table } from "./sheet/table.js";

const data = JSON.parse(document.getElementById("data").textContent), sheet = new Sheet();
const inputs = data.inputs.map((rows) => {
  const table = new Table();
  table.update(rows);
  return table.node;
});
const parts = (...names) => names.map((name) => sheet[name]);

document.querySelector("main").append(
  ...parts("subject", "taken", "results", "details", "errors", "warnings", "notes", "legend", "plots"),
  element("div.tables", {}, ...inputs),
  ...parts("tables", "sources"),
);
sheet.update(data.sheet);
