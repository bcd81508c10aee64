import { inflateSync } from 'node:zlib';
import { unzipSync } from 'fflate';

/** An archive's texts, and its pictures still packed, in the order of their names. */
export function openArchive(bytes) {
  const entries = unzipSync(bytes);
  const names = Object.keys(entries).sort();
  const text = (name) => new TextDecoder().decode(entries[name]);
  const lines = (name) => text(name).split('\n').filter(Boolean);
  return {
    names,
    text,
    ini: (name) => Object.fromEntries(lines(name).map((line) => /^(\w+) = (.*)$/.exec(line).slice(1))),
    pngs: names.filter((name) => name.endsWith('.png')).map((name) => Buffer.from(entries[name])),
  };
}

/** The rows of an 8-bit grey PNG with no filters, each after a 0. Node's zlib unpacks them, and checks their checksum. */
export function rowsOf(png) {
  const start = png.indexOf('IDAT');
  const rows = inflateSync(png.subarray(start + 4, start + 4 + png.readUInt32BE(start - 4)), {
    chunkSize: 1 << 22,
  });
  return { width: png.readUInt32BE(16), height: png.readUInt32BE(20), rows };
}

/** The sum of its pixels, with white as 1. */
export function litIn(png) {
  const { width, rows } = rowsOf(png);
  const black = Buffer.alloc(width + 1);
  let sum = 0;
  for (let start = 0; start < rows.length; start += width + 1) {
    if (black.compare(rows, start, start + width + 1) === 0) continue;
    for (let at = start; at <= start + width; at++) sum += rows[at];
  }
  return sum / 255;
}

/** The pieces of each picture that have no lit pixel under them, by a plain flood. The pictures have a black rim. */
export function islandsIn(pngs) {
  let below;
  return pngs.flatMap((png, layer) => {
    const { width, rows } = rowsOf(png);
    const left = new Uint8Array(rows);
    const steps = [-1, 1, ...[0, 1, 2].flatMap((more) => [width + more, -width - more])];
    const islands = [];
    for (let first = left.indexOf(255); below && first >= 0; first = left.indexOf(255, first)) {
      const piece = [first];
      left[first] = 0;
      for (const at of piece) {
        for (const step of steps) {
          if (left[at + step]) piece.push(at + step);
          left[at + step] = 0;
        }
      }
      if (!piece.some((at) => below[at] > 127)) islands.push({ layer: layer + 1, pixels: piece.length });
    }
    below = rows;
    return islands;
  });
}
