// Draws a report from the data that it holds.

import { element } from "./dom.js";
import { Sheet } from "./sheet/sheet.js";
import { Table } from "./sheet/table.js";

const data = JSON.parse(document.getElementById("data").textContent), main = document.querySelector("main");

/** Add a sheet to `parent`, with the inputs of its case. With `brief`, its tables and its sources are left out. */
function show(parent, { sheet: source, inputs }, brief) {
  const sheet = new Sheet(), parts = (...names) => names.map((name) => sheet[name]);
  const tables = inputs.map((rows) => {
    const table = new Table();
    table.update(rows);
    return table.node;
  });
  parent.append(
    ...parts("subject", "taken", "results", "details", "errors", "warnings", "notes", "legend", "plots"),
    element("div.tables", {}, ...tables),
    ...(brief ? [] : parts("tables", "sources")),
  );
  sheet.update(source);
}

function showStep({ title, text, ask, answer, outcome, shown }, position) {
  const part = element("section.step", {}, element("h2", {}, `${position + 1}. ${title}`), element("p", {}, text));
  main.append(part);
  if (ask) {
    const checked = { right: "Checked: right.", wrong: "Checked: not right." }[outcome?.verdict] ?? "";
    part.append(
      element("p.question", {}, ask),
      element("p.answer", {}, answer || "(not answered)"),
      element("p", {}, checked),
    );
  }
  if (!shown) return part.append(element("p", {}, "This step was not visited."));
  show(part, shown, true);
  if (/^https?:/.test(shown.address)) part.append(element("a", { href: shown.address }, "Open this case"));
}

if (data.steps) {
  document.title = data.title;
  main.append(
    element("h1", {}, data.title),
    element("p.student", {}, `${data.student || "(no name given)"}, ${data.date}`),
  );
  data.steps.forEach(showStep);
} else show(main, data, false);
