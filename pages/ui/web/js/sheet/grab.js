// A click on a plot moves the case there, and so does a drag of its marker. Any other drag is still Plotly's zoom.

import { numbers } from "./arrays.js";

const REACH = 18; // px around the marker
const STEADY = 4; // px within which a press is a click
const SECOND_CLICK = 260; // ms; a double click resets the zoom instead

/** Between the pixels of an axis as Plotly has drawn it, and its values. */
function scale({ range: [low, high], _offset: start, _length: length, type }, upwards) {
  const flip = (share) => (upwards ? 1 - share : share), log = type === "log";
  return {
    holds: (pixel) => pixel >= start && pixel <= start + length,
    pixel: (value) => start + length * flip(((log ? Math.log10(value) : value) - low) / (high - low)),
    value(pixel) {
      const value = low + (high - low) * flip(Math.min(Math.max((pixel - start) / length, 0), 1));
      return log ? 10 ** value : value;
    },
  };
}

export class Grab {
  #click = null;

  /** `plot` gives the newest description of the plot in `graph`, and `visit` takes the edits. */
  constructor(stage, graph, plot, visit) {
    Object.assign(this, { stage, graph, plot, visit });
    stage.addEventListener("pointerdown", (event) => this.#press(event), true);
  }

  #place(event) {
    const { left, top } = this.graph.getBoundingClientRect(), { xaxis, yaxis } = this.graph._fullLayout;
    return { x: scale(xaxis, false), y: scale(yaxis, true), across: event.clientX - left, down: event.clientY - top };
  }

  #move(event) {
    const { x, y, across, down } = this.#place(event), { grab } = this.plot();
    const values = { x: x.value(across), y: y.value(down) };
    if (grab.triangle) {
      values.y = Math.min(Math.max(values.y / grab.triangle, 0), 0.999);
      values.x = 1 - (values.x - values.y / 2) / (1 - values.y);
    }
    for (const [name, value] of Object.entries(values)) {
      if (!grab[name]) continue;
      const { id, unit, ends: [low, high] } = grab[name];
      this.visit.slide(id, Math.min(Math.max(Number(value.toPrecision(3 + (value >= 100))), low), high), unit);
    }
  }

  #press(event) {
    const plot = this.plot();
    if (event.button || !(plot?.grab.x || plot?.grab.y) || !this.graph._fullLayout) return;
    const { x, y, across, down } = this.#place(event), marker = plot.traces.find((trace) => trace.meta === "present");
    if (!x.holds(across) || !y.holds(down) || event.target.closest(".modebar")) return;
    const second = this.#click !== null, done = new AbortController(), { signal } = done;
    clearTimeout(this.#click);
    this.#click = null;
    const near = marker &&
      Math.hypot(x.pixel(numbers(marker.x)[0]) - across, y.pixel(numbers(marker.y)[0]) - down) < REACH;
    if (near) {
      event.preventDefault(); // Plotly listens for the mouse's events, which this holds back
      this.visit.hold();
      addEventListener("pointermove", (moved) => this.#move(moved), { signal });
    }
    const end = (last) => {
      done.abort();
      if (near) return this.visit.release();
      const steady = Math.hypot(last.clientX - event.clientX, last.clientY - event.clientY) < STEADY;
      if (last.type !== "pointerup" || !steady || second) return;
      this.#click = setTimeout(() => {
        this.#click = null;
        this.#move(last);
      }, SECOND_CLICK);
    };
    for (const type of ["pointerup", "pointercancel"]) addEventListener(type, end, { signal });
  }
}
