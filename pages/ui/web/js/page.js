// Where Streamlit's two components, one in the sidebar and one in the main area, meet the live page.

import { Transport } from "./case/transport.js";
import { Visit } from "./case/visit.js";
import { element, pause } from "./dom.js";
import { Screen } from "./screen.js";
import { waitFor } from "./sheet/figure.js";

const pages = new Map(); // kept while the visitor is on another page, so that they find their case again

/** As a module, so that a browser does not try to run the front page with which a host may answer instead. */
function script(src) {
  return new Promise((onload, onerror) => {
    document.head.append(Object.assign(element("script", { src, type: "module" }), { onload, onerror }));
  }).catch(() => {});
}

async function loadPlotly(root, { digest, plotly }) {
  const addresses = [`${root}api/plotly.js?${digest}`, `${root}component/${plotly}/plotly.min.js`];
  for (let attempt = 0; !self.Plotly; attempt++) {
    if (attempt >= addresses.length) await pause(2000);
    await script(addresses[attempt % addresses.length] + (attempt < addresses.length ? "" : `#${attempt}`));
  }
}

class Page {
  #told = {};
  setState = null;

  constructor(root, { page, title }) {
    this.transport = new Transport(root, page, (request) => this.#tell({ request }));
    this.visit = new Visit(page, this.transport, () => this.screen.update());
    this.screen = new Screen(title, this.visit);
    // The script draws "How this is computed", and for that it needs to know the view.
    this.screen.onRest = () => {
      const view = this.visit.answer?.view;
      if (view !== this.#told.view) this.#tell({ view });
    };
    addEventListener("popstate", () => this.visit.jump());
  }

  #tell(news) {
    this.#told = { ...this.#told, ...news };
    this.setState?.("told", this.#told);
  }

  connect(setState) {
    const fresh = !this.setState;
    this.setState = setState;
    if (fresh && Object.keys(this.#told).length) this.#tell({});
  }
}

export function mount({ data, parentElement, setStateValue }, root) {
  if (!pages.size) waitFor(loadPlotly(root, data));
  if (!pages.has(data.page)) pages.set(data.page, new Page(root, data));
  const page = pages.get(data.page), { screen, visit } = page;
  const node = data.part === "inputs" ? screen.inputs : screen.main;
  if (node.parentNode !== parentElement) {
    parentElement.append(node);
    if (node === screen.inputs) page.setState = null;
  }
  if (node === screen.inputs) return page.connect(setStateValue);
  page.transport.receive(data.reply);
  visit.open();
  screen.redraw();
}
