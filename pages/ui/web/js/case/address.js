// The address bar, which is the one home of a case.

const EMBEDDING = /^embed(_options)?=/; // Streamlit's own parameters, which stay where they are

const parameters = () => location.search.slice(1).split("&").filter(Boolean);

export const isOn = (page) => location.pathname.replace(/\/$/, "").toLowerCase().endsWith(`/${page}`);

export const read = () => parameters().filter((item) => !EMBEDDING.test(item)).join("&");

/** With `replace`, Back does not return to the address that was there. */
export function write(link, replace) {
  if (link === read()) return;
  const query = `?${[link, ...parameters().filter((item) => EMBEDDING.test(item))].join("&")}`;
  history[replace ? "replaceState" : "pushState"]({}, "", location.pathname + query);
  // A host that shows the app in a frame, as Community Cloud does, copies this into the real address bar.
  if (parent !== self) parent.postMessage({ stCommVersion: 1, type: "SET_QUERY_PARAM", queryParams: query }, "*");
}
