import { NumberList } from '../../geometry/math/lists.ts';
import type { Mesh } from '../../geometry/mesh/mesh.ts';
import { commonOrigin, type Origin } from './origin.ts';
import { inUsualLayout, ROLES, type Role, type Toolpath, roleOf } from './toolpath.ts';

/** How a flat path is laid. */
export interface Stroke {
  readonly role: Role;
  readonly layer: number;
  readonly z: number;
  readonly width: number;
  readonly height: number;
  readonly speed: number;
}

type Column = Float64Array | Float32Array;

/** A column that most toolpaths lack: it costs nothing until a value is set. */
class SparseList<Kind extends Float64Array | Float32Array | Uint32Array | Uint8Array> {
  readonly #list: NumberList<Kind>;
  readonly #blank: number;

  constructor(Kind: new (length: number) => Kind, blank = 0) {
    this.#list = new NumberList(Kind, 0);
    this.#blank = blank;
  }

  set(index: number, value: number): void {
    this.#pad(index + 1);
    this.#list.data[index] = value;
  }

  toArray(count: number): Kind | undefined {
    if (this.#list.length === 0) return undefined;
    this.#pad(count);
    return this.#list.toArray();
  }

  #pad(count: number): void {
    while (this.#list.length < count) this.#list.push(this.#blank);
  }
}

/** `startLike` and `copyPoint` carry all that a toolpath knows of a path and a point, and its origin and obstacles. */
export class ToolpathBuilder {
  readonly #positions: NumberList<Float64Array>;
  readonly #widths: NumberList<Float32Array>;
  readonly #heights: NumberList<Float32Array>;
  readonly #speeds: NumberList<Float32Array>;
  readonly #axes = new NumberList(Float32Array);
  readonly #pathStarts = new NumberList(Uint32Array);
  readonly #roles = new NumberList(Uint8Array);
  readonly #tools = new NumberList(Uint8Array);
  readonly #layers = new NumberList(Uint32Array);
  readonly #sections = new SparseList(Float64Array);
  readonly #powers = new SparseList(Float32Array);
  readonly #marks = new SparseList(Uint8Array);
  readonly #lineNumbers = new SparseList(Uint32Array);
  readonly #fans = new SparseList(Float32Array, NaN);
  readonly #setups = new SparseList(Uint32Array);
  #origin: Origin | undefined;
  readonly #obstacles = new Set<Mesh>();
  /** The point last copied to this path, which shows whether it is being copied backwards. */
  #copied = -1;

  constructor(expectedPoints = 256) {
    this.#positions = new NumberList(Float64Array, 3 * expectedPoints);
    this.#widths = new NumberList(Float32Array, expectedPoints);
    this.#heights = new NumberList(Float32Array, expectedPoints);
    this.#speeds = new NumberList(Float32Array, expectedPoints);
  }

  startPath(role: Role, layer: number, tool = 0): void {
    this.#pathStarts.push(this.#widths.length);
    this.#roles.push(ROLES.indexOf(role));
    this.#tools.push(tool);
    this.#layers.push(layer);
    this.#copied = -1;
  }

  point(x: number, y: number, z: number, width: number, height: number, speed: number): void {
    const at = this.#addPoints(1);
    const positions = this.#positions.data;
    positions[3 * at] = x;
    positions[3 * at + 1] = y;
    positions[3 * at + 2] = z;
    this.#widths.data[at] = width;
    this.#heights.data[at] = height;
    this.#speeds.data[at] = speed;
  }

  /** Adds x, y pairs as a path. */
  line(points: Float64Array, stroke: Stroke): void {
    this.startPath(stroke.role, stroke.layer);
    const first = this.#addPoints(points.length / 2);
    spreadAtHeight(points, stroke.z, this.#positions.data, 3 * first);
    this.#widths.data.fill(stroke.width, first, this.#widths.length);
    this.#heights.data.fill(stroke.height, first, this.#widths.length);
    this.#speeds.data.fill(stroke.speed, first, this.#widths.length);
  }

  loop(points: Float64Array, stroke: Stroke): void {
    this.line(points, stroke);
    this.point(points[0], points[1], stroke.z, stroke.width, stroke.height, stroke.speed);
  }

  /** Starts a path like one of another toolpath's. */
  startLike(source: Toolpath, path: number, layer = source.layers[path]): void {
    this.startPath(roleOf(source, path), layer, source.tools[path]);
    if (source.fans) this.setFan(source.fans[path]);
    if (source.setups) this.setSetup(source.setups[path]);
    if (source.obstacles) for (const obstacle of source.obstacles) this.#obstacles.add(obstacle);
    if (source.origin) this.#origin = commonOrigin(this.#origin, source.origin);
  }

  /** Of the path last started. */
  setFan(percent: number): void {
    this.#fans.set(this.#roles.length - 1, percent);
  }

  setSetup(setup: number): void {
    this.#setups.set(this.#roles.length - 1, setup);
  }

  /** Of the move to the point last added. */
  setSection(section: number): void {
    this.#sections.set(this.#widths.length - 1, section);
  }

  setPower(percent: number): void {
    this.#powers.set(this.#widths.length - 1, percent);
  }

  /** Of the point last added. */
  setAxis(x: number, y: number, z: number): void {
    this.#padAxes();
    this.#axes.data.set([x, y, z], this.#axes.length - 3);
  }

  movePoint(x: number, y: number, z: number): void {
    this.#positions.data.set([x, y, z], this.#positions.length - 3);
  }

  setLineNumber(line: number): void {
    this.#lineNumbers.set(this.#widths.length - 1, line);
  }

  /** Points may be copied backwards: what belongs to a move, such as its speed, stays with that move. */
  copyPoint(source: Toolpath, point: number, speed?: number): void {
    const { positions, axes } = source;
    const at = 3 * point;
    const move = this.#copied === point + 1 ? point + 1 : point;
    this.#copied = point;
    if (axes) {
      this.#padAxes();
      this.#axes.push3(axes[at], axes[at + 1], axes[at + 2]);
    }
    this.point(
      positions[at],
      positions[at + 1],
      positions[at + 2],
      source.widths[point],
      source.heights[point],
      speed ?? source.speeds[move],
    );
    if (source.sections) this.setSection(source.sections[move]);
    if (source.powers) this.setPower(source.powers[move]);
    if (source.lineNumbers) this.setLineNumber(source.lineNumbers[move]);
    if (source.marks) this.#marks.set(this.#widths.length - 1, source.marks[move]);
    if (source.origin) this.#origin = commonOrigin(this.#origin, source.origin);
  }

  /** Copies the points from `first` up to `end`. */
  copyPoints(source: Toolpath, first: number, end: number): void {
    const hasMore =
      source.axes ?? source.sections ?? source.powers ?? source.lineNumbers ?? source.marks ?? source.origin;
    if (hasMore) {
      for (let point = first; point < end; point++) this.copyPoint(source, point);
      return;
    }
    const at = this.#addPoints(end - first);
    copyRange(source.positions, 3 * first, 3 * end, this.#positions.data, 3 * at);
    copyRange(source.widths, first, end, this.#widths.data, at);
    copyRange(source.heights, first, end, this.#heights.data, at);
    copyRange(source.speeds, first, end, this.#speeds.data, at);
    this.#copied = end - 1;
  }

  finish(name = ''): Toolpath {
    this.#pathStarts.push(this.#widths.length);
    if (this.#axes.length > 0) this.#padAxes();
    const [points, paths] = [this.#widths.length, this.#roles.length];
    return inUsualLayout({
      kind: 'toolpath',
      name,
      positions: this.#positions.finish(),
      widths: this.#widths.finish(),
      heights: this.#heights.finish(),
      speeds: this.#speeds.finish(),
      axes: this.#axes.length > 0 ? this.#axes.toArray() : undefined,
      pathStarts: this.#pathStarts.toArray(),
      roles: this.#roles.toArray(),
      tools: this.#tools.toArray(),
      layers: this.#layers.toArray(),
      sections: this.#sections.toArray(points),
      powers: this.#powers.toArray(points),
      marks: this.#marks.toArray(points),
      lineNumbers: this.#lineNumbers.toArray(points),
      fans: this.#fans.toArray(paths),
      setups: this.#setups.toArray(paths),
      origin: this.#origin,
      obstacles: this.#obstacles.size > 0 ? [...this.#obstacles] : undefined,
    });
  }

  /** Makes room for points, and gives the index of the first. One check serves all four columns. */
  #addPoints(count: number): number {
    const first = this.#widths.length;
    if (first + count > this.#widths.data.length) {
      this.#positions.reserve(3 * count);
      for (const column of [this.#widths, this.#heights, this.#speeds]) column.reserve(count);
    }
    this.#positions.length = 3 * (first + count);
    this.#widths.length = this.#heights.length = this.#speeds.length = first + count;
    return first;
  }

  #padAxes(): void {
    while (this.#axes.length < this.#positions.length) this.#axes.push3(0, 0, 1);
  }
}

/** Paths are short and many, so a view of each for `set` would be much of a print's garbage. */
function copyRange(from: Column, first: number, end: number, to: Column, at: number): void {
  while (first < end) to[at++] = from[first++];
}

function spreadAtHeight(points: Float64Array, z: number, out: Float64Array, to: number): void {
  for (let at = 0; at < points.length; at += 2, to += 3) {
    out[to] = points[at];
    out[to + 1] = points[at + 1];
    out[to + 2] = z;
  }
}
