// Filled contours and heat maps on a canvas. The colours keep the range that the colour bar shows.

import { numbers } from "./arrays.js";

function shade(scale, share) {
  const at = Math.min(Math.max(share, 0), 1), next = Math.max(scale.findIndex(([stop]) => stop >= at), 1);
  const [[low, from], [high, to]] = scale.slice(next - 1), part = (at - low) / (high - low);
  const channel = (color, i) => parseInt(color.slice(i, i + 2), 16);
  return [1, 3, 5].map((i) => Math.round(channel(from, i) * (1 - part) + channel(to, i) * part));
}

/** The part of a polygon of [x, y, z] corners in which `side * (z - level)` is not negative. */
function cut(corners, level, side) {
  const kept = [];
  corners.forEach((a, i) => {
    const b = corners[(i + 1) % corners.length], here = side * (a[2] - level), there = side * (b[2] - level);
    if (here >= 0) kept.push(a);
    if (here * there < 0) kept.push(a.map((value, k) => value + (b[k] - value) * here / (here - there)));
  });
  return kept;
}

/** `mesh` has a row of [x, y, z] for each row of the map, in pixels. */
function bands(pen, mesh, trace, { contours: { start, end, size }, zmin, zmax }) {
  const count = Math.round((end - start) / size) + 2, paths = Array.from({ length: count }, () => new Path2D());
  const bandOf = (z) => Math.min(Math.max(Math.floor((z - start) / size) + 1, 0), count - 1);
  for (let i = 1; i < mesh.length; i++) {
    for (let j = 1; j < mesh[i].length; j++) {
      const cell = [mesh[i - 1][j - 1], mesh[i - 1][j], mesh[i][j], mesh[i][j - 1]];
      const found = cell.map((corner) => bandOf(corner[2] ?? NaN)),
        first = Math.min(...found),
        last = Math.max(...found);
      for (let band = first; band <= last; band++) {
        const above = band > first ? cut(cell, start + (band - 1) * size, 1) : cell;
        const corners = band < last ? cut(above, start + band * size, -1) : above;
        corners.forEach(([x, y], k) => paths[band][k ? "lineTo" : "moveTo"](x, y));
      }
    }
  }
  paths.forEach((path, band) => {
    pen.fillStyle = `rgb(${shade(trace.colorscale, (start + (band - 0.5) * size - zmin) / (zmax - zmin))})`;
    pen.fill(path);
  });
}

export function contour(pen, trace, frame) {
  const [xs, ys] = ["x", "y"].map((axis) => Array.from(numbers(trace[axis]), frame[axis].pixel));
  const mesh = numbers(trace.z).map((row, i) => Array.from(row, (z, j) => [xs[j], ys[i], z]));
  bands(pen, mesh, trace, frame.resting(trace));
}

export function contourcarpet(pen, trace, frame) {
  const { x, y } = frame.traces.find((other) => other.type === "carpet");
  const mesh = trace.z.map((row, i) => row.map((z, j) => [frame.x.pixel(x[i][j]), frame.y.pixel(y[i][j]), z]));
  bands(pen, mesh, trace, frame.resting(trace));
}

/** The cells of a heat map are evenly spaced. */
export function heatmap(pen, trace, frame) {
  const rows = numbers(trace.z), { zmin, zmax } = frame.resting(trace);
  const image = new ImageData(rows[0].length, rows.length), pixels = new Uint32Array(image.data.buffer);
  const shades = Array.from({ length: 128 }, (_, i) => [...shade(trace.colorscale, i / 127), 255]);
  const palette = new Uint32Array(new Uint8Array(shades.flat()).buffer);
  rows.forEach((row, i) =>
    row.forEach((z, j) => {
      const index = Math.min(Math.max(Math.round(127 * (z - zmin) / (zmax - zmin)), 0), 127);
      if (!Number.isNaN(z)) pixels[i * image.width + j] = palette[index];
    })
  );
  const picture = new OffscreenCanvas(image.width, image.height);
  picture.getContext("2d").putImageData(image, 0, 0);
  const [[left, dx], [top, dy]] = ["x", "y"].map((axis) => {
    const places = numbers(trace[axis]), first = frame[axis].pixel(places[0]);
    return [first, (frame[axis].pixel(places.at(-1)) - first) / (places.length - 1)];
  });
  pen.save();
  pen.transform(dx, 0, 0, dy, left, top);
  pen.imageSmoothingEnabled = false;
  pen.drawImage(picture, -0.5, -0.5);
  pen.restore();
}
