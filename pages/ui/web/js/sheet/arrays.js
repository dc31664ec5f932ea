// The numbers in a trace, which come in Plotly's binary form.

const decoded = new WeakMap();

/** A flat list, or a list of rows. */
export function numbers(packed) {
  if (!packed?.bdata) return Array.isArray(packed) ? packed : [];
  if (!decoded.has(packed)) {
    const text = atob(packed.bdata), bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    const flat = new Float32Array(bytes.buffer), [rows, columns] = (packed.shape ?? "").split(",").map(Number);
    const row = (_, i) => flat.subarray(i * columns, (i + 1) * columns);
    decoded.set(packed, columns ? Array.from({ length: rows }, row) : flat);
  }
  return decoded.get(packed);
}

/** The least and the greatest finite number in `lists`. */
export function extent(lists) {
  let low = Infinity, high = -Infinity;
  for (const list of lists) {
    for (const value of list) {
      if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
  }
  return [low, high];
}
