// The fuel as a grid of families by carbon number, which takes typing and blocks of pasted cells.

import { element } from "../dom.js";
import { typedInput } from "./box.js";
import { Control } from "./control.js";

export class Grid extends Control {
  #boxes = new Map();

  constructor(description, visit) {
    super(description, visit);
    const { families, carbons } = description;
    const head = element("tr", {}, element("td"), ...carbons.map((n) => element("th", { scope: "col" }, `C${n}`)));
    const rows = families.map(([family, name], row) => {
      const cells = carbons.map((_, column) => element("td", {}, ...this.#cell(row, column)));
      return element("tr", {}, element("th", { scope: "row" }, `${name} (${family})`), ...cells);
    });
    this.label.removeAttribute("for");
    this.body.append(element("table", {}, element("thead", {}, head), element("tbody", {}, ...rows)));
  }

  #species(row, column) {
    return `${this.description.families[row]?.[0] ?? "?"}${this.description.carbons[column] ?? "?"}`;
  }

  #cell(row, column) {
    const id = this.#species(row, column);
    if (!(id in this.description.cells)) return [];
    const box = typedInput({ "aria-label": `Share of ${id}` }, (text) => this.send({ [id]: text }));
    box.node.onpaste = (event) => this.#paste(event, row, column);
    box.node.addEventListener("keydown", ({ key }) => {
      const step = { ArrowDown: 1, ArrowUp: -1 }[key];
      if (step) this.#boxes.get(this.#species(row + step, column))?.node.focus();
    });
    this.#boxes.set(id, box);
    return [box.node];
  }

  #paste(event, top, left) {
    const text = event.clipboardData.getData("text").replace(/\r?\n$/, "");
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    const block = text.split(/\r?\n/).flatMap((line, i) =>
      line.split("\t").map((cell, j) => [this.#species(top + i, left + j), cell.trim()])
    );
    const lost = block.find(([id, cell]) => !this.#boxes.has(id) && !/^[0.,-]*$/.test(cell));
    if (lost) {
      this.refuse(`The pasted ${lost[1]} falls where the grid has no species; paste the table into the box below.`);
    } else this.send(Object.fromEntries(block.filter(([id]) => this.#boxes.has(id))));
  }

  show({ cells }) {
    for (const [id, box] of this.#boxes) box.set(cells[id]);
  }
}
