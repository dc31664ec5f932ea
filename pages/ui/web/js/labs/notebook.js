// A student's name and answers. They are kept in this browser, and only a number that is checked is ever sent.

const PREFIX = "propellant-lab:";
const unsaved = new Map(); // where the browser allows no storage, they last as long as the page

function read(key, otherwise) {
  try {
    return unsaved.get(key) ?? JSON.parse(localStorage.getItem(PREFIX + key)) ?? otherwise;
  } catch {
    return otherwise;
  }
}

function write(key, value) {
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify(value));
    unsaved.delete(key);
  } catch {
    unsaved.set(key, value);
  }
}

export const isKept = () => !unsaved.size;
export const student = () => String(read("student", ""));
export const setStudent = (name) => write("student", name);

/** What is known of a step: its `answer`, the `link` of its case, and the `outcome` of handing the answer in. */
export const entry = (lab, step) => read(`${lab}:${step}`, {});
export const note = (lab, step, changes) => write(`${lab}:${step}`, { ...entry(lab, step), ...changes });

export function forget(lab, steps) {
  for (const step of steps) write(`${lab}:${step}`, {});
  setStudent("");
}
