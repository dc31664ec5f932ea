// A slider with its box. The thumb can stand anywhere, so that it shows a typed value exactly; a hand lands on stops.

import { element, setAttribute } from "../dom.js";
import { Box } from "./box.js";

const KEYS = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: 10, PageDown: -10 };
const tidy = (value) => Number(value.toPrecision(12));

export class Slider extends Box {
  range = element("input", { type: "range", role: "slider", step: "any", id: this.inputId });
  #held = false;

  constructor(description, visit) {
    super(description, visit);
    this.input.removeAttribute("id");
    this.body.prepend(this.range);
    this.range.addEventListener("pointerdown", () => this.#grab());
    this.range.addEventListener("input", () => this.#move(this.#nearest(this.#valueAt(this.range.valueAsNumber))));
    this.range.addEventListener("keydown", (event) => this.#press(event, { Home: -Infinity, End: Infinity, ...KEYS }));
    this.input.addEventListener("keydown", (event) => {
      if (!["ArrowUp", "ArrowDown"].includes(event.key)) return;
      const typed = Number(this.input.value || NaN); // a step starts from what the box holds, if that is a plain number
      if (!(typed >= this.low && typed <= this.high)) return;
      this.value = typed;
      this.#press(event, KEYS);
    });
  }

  #placeOf(value) {
    return this.scale.stops ? Math.log10(value) : value;
  }

  #valueAt(place) {
    return this.scale.stops ? 10 ** place : place;
  }

  #clamped(value) {
    return Math.min(Math.max(value, this.low), this.high);
  }

  #nearest(value) {
    const { stops, step } = this.scale;
    if (!stops) return this.#clamped(tidy(Math.round(value / step) * step));
    const distance = (stop) => Math.abs(Math.log(stop / value));
    const beyond = value < stops[0] || value > stops.at(-1) ? [this.#clamped(Number(value.toPrecision(2)))] : [];
    return [...stops, ...beyond].reduce((best, stop) => (distance(stop) < distance(best) ? stop : best));
  }

  /** The stop that is `count` stops on. From between two stops, the first step is to one of them. */
  #stepped(count) {
    const { stops, step } = this.scale;
    if (!Number.isFinite(count)) return this.#clamped(count);
    if (!stops) {
      return this.#clamped(tidy((Math[count > 0 ? "floor" : "ceil"](tidy(this.value / step)) + count) * step));
    }
    const ahead = count > 0 ? stops.filter((s) => s > this.value) : stops.filter((s) => s < this.value).reverse();
    return ahead[Math.abs(count) - 1] ?? (count > 0 ? this.high : this.low);
  }

  #press(event, keys) {
    if (!(event.key in keys) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    this.#move(this.#stepped(keys[event.key]));
  }

  #grab() {
    const listening = new AbortController();
    const letGo = () => {
      listening.abort();
      this.#held = false;
      this.touched = true;
      this.visit.release();
    };
    // A browser may cancel the pointer while a finger goes on dragging; the pauses between its moves then count.
    for (const name of ["pointerup", "pointercancel", "blur"]) addEventListener(name, letGo, listening);
    this.#held = true;
    this.visit.hold();
  }

  #place(value) {
    this.value = value;
    this.range.value = this.#placeOf(value);
    this.range.setAttribute("aria-valuenow", value);
    this.range.setAttribute("aria-valuetext", `${value} ${this.unit}`.trim());
  }

  #move(value) {
    const moved = value !== this.value;
    this.#place(value);
    if (!moved) return;
    this.box.force(String(value));
    this.visit.slide(this.id, value, this.unit);
  }

  show({ label, text, scale, unit }) {
    if (this.#held) return;
    const value = Number(text);
    // A value beyond the ends stretches the slider, which keeps its length for as long as keys are moving it.
    const kept = this.visit.moving && unit === this.unit ? [this.low, this.high] : [];
    Object.assign(this, { scale, unit });
    [this.low, this.high] = [Math.min(scale.low, value, ...kept), Math.max(scale.high, value, ...kept)];
    for (const [name, end] of [["min", this.low], ["max", this.high]]) {
      setAttribute(this.range, name, this.#placeOf(end));
      setAttribute(this.range, `aria-value${name}`, end);
    }
    setAttribute(this.range, "aria-label", label);
    setAttribute(this.input, "aria-label", `${label}, typed`);
    this.#place(value);
    this.box.set(text);
  }
}
