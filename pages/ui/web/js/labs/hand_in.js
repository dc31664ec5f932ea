// Puts a lab's report together in the browser, from the student's answers and the sheet of each step.

import { element } from "../dom.js";
import * as notebook from "./notebook.js";

async function fetched(transport, name, link) {
  const response = await fetch(await transport.file(name, link), { referrerPolicy: "no-referrer" });
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return response.text();
}

export async function saveReport({ transport, link }, lesson) {
  const steps = [];
  for (const step of lesson.steps) {
    const { answer = "", link: own, outcome } = notebook.entry(lesson.name, step.key);
    const shown = own ? await fetched(transport, "step.json", own).then(JSON.parse) : null;
    steps.push({ ...step, answer, outcome, shown });
  }
  const data = { title: lesson.title, student: notebook.student(), date: new Date().toLocaleString(), steps };
  // No text of the student's can close the script element once every < is escaped.
  const text = JSON.stringify(data).replaceAll("<", "\\u003c");
  const shell = await fetched(transport, "lab.html", link), cut = shell.lastIndexOf("</script><script type='module'>");
  const href = URL.createObjectURL(new Blob([shell.slice(0, cut), text, shell.slice(cut)], { type: "text/html" }));
  element("a", { href, download: `${lesson.name}-report.html` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
