// Asking the server: over HTTP, or through Streamlit's session where the host does not pass our routes on.

import { pause } from "../dom.js";

const PATIENCE = 30_000; // ms before a reply counts as lost; it doubles each time, since compiling can take longer
const LONGEST_PAUSE = 2000; // ms between attempts

/** The server has understood the request, and asking again would not help. */
export class Refused extends Error {}

function parsed(text) {
  try {
    const body = JSON.parse(text);
    return body.answer || (body.version && body.error) ? body : null;
  } catch {
    return null; // a proxy's error page, or Streamlit's own for an address that it does not know
  }
}

/** `value` with each reference to a part replaced by that part. */
function filledIn(value, find) {
  if (value === null || typeof value !== "object") return value;
  if (value.part) return find(value.part);
  for (const key in value) value[key] = filledIn(value[key], find);
  return value;
}

export class Transport {
  live = true; // the routes are reached, or have yet to be tried
  #proven = false;
  #parts = new Map();
  #waiting = null;
  #turn = Promise.resolve();

  /** `tell` hands a request to the page's script. */
  constructor(root, page, tell) {
    Object.assign(this, { root, page, tell });
  }

  addressOf(file, link) {
    return `${this.root}api/${this.page}/${file}?${link}`;
  }

  /** The script's reply to what was told. */
  receive(reply) {
    if (reply && reply.id === this.#waiting?.id) this.#waiting.resolve(reply);
  }

  #bySession(request, report = () => {}) {
    const exchange = async () => {
      const id = `${Date.now()}-${Math.random()}`;
      const replied = new Promise((resolve) => (this.#waiting = { id, resolve }));
      // What is told while the connection is down is dropped, so it is told again until there is a reply.
      for (let attempt = 0;; attempt++) {
        this.tell({ ...request, id, attempt });
        const reply = await Promise.race([replied, pause(Math.min(1500 * (attempt + 1), 5000))]);
        if (reply) return reply;
        if (attempt > 6) report("The server has not answered yet. Trying again…");
      }
    };
    return (this.#turn = this.#turn.then(exchange));
  }

  async #byHttp(query, body, patience) {
    try {
      const response = await fetch(`${this.root}api/${this.page}.json?${query}`, {
        method: "POST",
        body,
        referrerPolicy: "no-referrer",
        signal: AbortSignal.timeout(patience),
      });
      return { status: response.status, text: await response.text() };
    } catch (error) {
      return { status: 0, text: "", timedOut: error.name === "TimeoutError" };
    }
  }

  /** The answer to `request` about the link `query`. It tries until there is one, and `report`s what holds it up. */
  async ask(query, request, report) {
    const held = this.#parts;
    const body = JSON.stringify({ ...request, held: [...held.keys()] });
    for (let attempt = 0, patience = PATIENCE;; attempt++) {
      const reply = await (this.live ? this.#byHttp(query, body, patience) : this.#bySession({ query, body }, report));
      const found = parsed(reply.text);
      this.#proven ||= this.live && found !== null;
      if (found?.answer) {
        const parts = (this.#parts = new Map());
        return filledIn(found.answer, (key) => parts.set(key, found.parts[key] ?? held.get(key)).get(key));
      }
      if (found && reply.status !== 503) throw new Refused(found.error);
      if (this.live && !this.#proven) {
        this.live = false;
        continue;
      }
      if ([413, 414, 431].includes(reply.status)) throw new Refused("The host refuses a request of this size.");
      if (reply.timedOut) patience *= 2;
      report(found ? "The server is busy. Trying again…" : "The server cannot be reached. Trying again…");
      await pause(Math.min(150 * 2 ** attempt, LONGEST_PAUSE));
    }
  }

  /** An address from which to save one of a link's files. */
  async file(name, link) {
    if (this.live) return this.addressOf(name, link);
    const { status, text } = await this.#bySession({ query: link, file: name, root: this.root });
    if (status !== 200) throw new Refused(parsed(text)?.error ?? text);
    const address = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
    setTimeout(() => URL.revokeObjectURL(address), 60_000);
    return address;
  }
}
