// A box for a typed value. The server reads what was typed, so that a box, an option and a file agree on it.

import { element, setAttribute } from "../dom.js";
import { Control } from "./control.js";

/** A text input whose content is given to `commit` on Enter or on leaving it. `set` never overwrites typing. */
export function typedInput(attributes, commit) {
  const node = element("input", {
    type: "text",
    autocomplete: "off",
    spellcheck: "false",
    maxlength: 300,
    ...attributes,
  });
  let typing = false, shown = "";
  const done = () => {
    if (!typing) return;
    typing = false;
    commit(node.value);
  };
  const force = (text) => {
    typing = false;
    if (node.value !== (shown = text)) node.value = text;
  };
  node.addEventListener("input", () => (typing = true));
  node.addEventListener("blur", done);
  node.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && !event.isComposing) done();
    if (event.key === "Escape") force(shown);
  });
  return { node, force, set: (text) => (typing ? (shown = text) : force(text)) };
}

export class Box extends Control {
  box = typedInput({ id: this.inputId }, (text) => this.send(text));

  constructor(description, visit) {
    super(description, visit);
    this.body.append(this.input = this.box.node);
  }

  update(description) {
    // Back and Forward leave half-typed text behind, with the case that it was meant for.
    if (this.epoch !== (this.epoch = this.visit.epoch)) this.box.force(description.text);
    super.update(description);
  }

  show({ text, placeholder }) {
    setAttribute(this.input, "placeholder", placeholder);
    this.box.set(text);
  }
}
