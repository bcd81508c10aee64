import type { Modes } from '../../toolpath/origin.ts';
import type { Command, Words } from '../command.ts';
import type { Dialect } from '../dialects.ts';
import { centerByRadius, chordsOf } from './arc.ts';
import { DrillCycle } from './cycles.ts';

/** Told of each straight move before the position changes. Arcs arrive as chords. */
export type MoveListener = (x: number, y: number, z: number, pushed: number, isRapid: boolean) => void;

/** A bit for each axis. */
export const [X_AND_Y, Z_AXIS] = [3, 4];

const AXES = ['X', 'Y', 'Z'];
const CENTER_WORDS = ['I', 'J', 'K'];
/** The two axes of an arc, in the order in which G3 turns, and then the axis of its helix. */
const PLANES: Readonly<Record<string, readonly number[]>> = {
  G17: [0, 1, 2],
  G18: [2, 0, 1],
  G19: [1, 2, 0],
};
const MOTIONS = new Set(['G0', 'G1', 'G2', 'G3']);
/** Their X, Y and Z are no point of the work. */
const OWN_AXES = /^G(4|10|28|29|30|38\.\d|43\.1|52|53|92)$/;
const CYCLES = /^G(73|76|8\d)$/;
const FARTHEST_MM = 1e6;
/** In mm/min. Anything slower would round to a standstill. */
const SLOWEST_FEED = 0.01;
const MOST_TURNS = 1000;
/** One line of an arc or a cycle can stand for millions. */
const MOST_IMPLIED_MOVES = 20_000_000;
/** Marlin's, until a program gives its own. */
const FIRST_SPEED = 25;

/** Follows the commands that move the tool, and the modes that say how to read them. */
export class Interpreter {
  /** In millimetres, whatever the units and however G92 has renamed it. */
  readonly position = [0, 0, 0];
  speed = FIRST_SPEED;
  isRelative = false;
  /** The axes whose place the program has yet to say, before the move in hand and after it. */
  lostBefore = 0;
  lost = 0;
  readonly #cycle: DrillCycle | undefined;
  readonly #dialect: Dialect;
  readonly #listener: MoveListener;
  readonly #shift = [0, 0, 0];
  #impliedMoves = 0;
  #filament = 0;
  #isFilamentRelative = false;
  #isCenterAbsolute = false;
  #unit = 1;
  #plane = PLANES.G17;
  #motion = '';

  /** Printers use the codes of drilling cycles for other things. */
  constructor(dialect: Dialect, listener: MoveListener, drills = false) {
    this.#cycle = drills ? new DrillCycle() : undefined;
    this.#dialect = dialect;
    this.#listener = listener;
  }

  get isShifted(): boolean {
    return this.#shift.some((shift) => shift !== 0);
  }

  /** Until `lose` is called, the tool is taken to start at the origin. */
  lose(axes: number): void {
    this.lostBefore = this.lost |= axes;
  }

  /** Takes the coordinates that G92 has set up for the true ones from here on. */
  acceptShift(): void {
    this.#shift.forEach((shift, axis) => (this.position[axis] -= shift));
    this.#shift.fill(0);
  }

  modes(): Modes {
    const { isRelative, speed } = this;
    return {
      unit: this.#unit,
      isRelative,
      speed,
      filament: this.#isFilamentRelative ? undefined : this.#filament,
    };
  }

  setModes({ unit, isRelative, speed, filament }: Modes): void {
    [this.#unit, this.isRelative, this.speed] = [unit, isRelative, speed];
    [this.#isFilamentRelative, this.#filament] = [filament === undefined, filament ?? 0];
  }

  /** False if the command is neither a move nor a mode. */
  run({ name, others, words }: Command): boolean {
    if (others) {
      // Modes hold for their whole line, wherever they stand in it.
      const codes = [name, ...others];
      for (const code of codes) this.#setMode(code);
      return this.#act(codes.find((code) => OWN_AXES.test(code)) ?? '', words);
    }
    if (name === '' || this.#setMode(name)) return this.#act('', words);
    // A mill's G43 H1 Z5 or G54 X0 moves as well.
    const isSetting =
      /^G(4[0-39]|5[4-9]|6[14]|9[489])$/.test(name) || (this.#cycle !== undefined && /^M[3-9]$/.test(name));
    return this.#act(isSetting ? '' : name, words) && !isSetting;
  }

  #setMode(code: string): boolean {
    if (MOTIONS.has(code)) {
      this.#motion = code;
      this.#cycle?.end();
    } else if (this.#cycle?.setMode(code)) this.#motion = this.#cycle.isOn ? 'cycle' : this.#motion;
    else if (code === 'G90' || code === 'G91') {
      this.isRelative = code === 'G91';
      if (this.#dialect.filamentMode === 'follows') this.#isFilamentRelative = this.isRelative;
    } else if (code === 'M82' || code === 'M83') this.#isFilamentRelative = code === 'M83';
    else if (code === 'G20' || code === 'G21') this.#unit = code === 'G20' ? 25.4 : 1;
    else if (code === 'G90.1' || code === 'G91.1') this.#isCenterAbsolute = code === 'G90.1';
    else if (Object.hasOwn(PLANES, code)) this.#plane = PLANES[code];
    else {
      if (!CYCLES.test(code)) return false;
      this.#motion = '';
      this.#cycle?.end();
      return false;
    }
    return true;
  }

  #act(code: string, words: Words): boolean {
    if (code === '') this.#move(words);
    else if (code === 'G92') this.#rename(words);
    else if (code === 'G28') this.#home(words);
    return code === '' || code === 'G92';
  }

  #rename(words: Words): void {
    AXES.forEach((letter, axis) => {
      const value = this.#millimetres(words[letter]);
      if (value === undefined) return;
      if (this.lost & (1 << axis)) this.position[axis] = value;
      this.#shift[axis] = this.position[axis] - value;
    });
    this.lost &= ~axesOf(words);
    this.#filament = this.#millimetres(words.E) ?? this.#filament;
  }

  /** Where home lies is the machine's secret; zero is the usual place. */
  #home(words: Words): void {
    const homesAll = AXES.every((letter) => words[letter] === undefined);
    AXES.forEach((letter, axis) => {
      if (homesAll || words[letter] !== undefined) this.position[axis] = this.#shift[axis] = 0;
    });
  }

  #move(words: Words): void {
    const feed = this.#millimetres(words.F);
    if (feed !== undefined && feed > 0) this.speed = Math.max(feed, SLOWEST_FEED) / 60;
    if (this.#motion === '') return;
    if (this.#motion === 'cycle') return this.#drill(words);
    if (this.lost) this.#find(words);
    const x = this.#target(words.X, 0);
    const y = this.#target(words.Y, 1);
    const z = this.#target(words.Z, 2);
    const pushed = this.#push(this.#millimetres(words.E));
    const isArc = this.#motion === 'G2' || this.#motion === 'G3';
    if (isArc && (words.X ?? words.Y ?? words.Z ?? words.I ?? words.J ?? words.K) !== undefined) {
      this.#arc([x, y, z], pushed, words);
    } else this.#line(x, y, z, pushed, this.#motion === 'G0');
  }

  /** A program of relative moves starts at its origin, unless it only lifts the tool first. */
  #find(words: Words): void {
    const axes = axesOf(words);
    if (!this.isRelative) this.lost &= ~axes;
    else if (axes & X_AND_Y || words.Z! < 0) this.lost = this.lostBefore = 0;
  }

  #drill(words: Words): void {
    if (axesOf(words) === 0 && words.R === undefined) return;
    if (this.#plane !== PLANES.G17) throw new Error('a drilling cycle is not along Z.');
    const { position, isRelative } = this;
    const [Z, R, Q] = [words.Z, words.R, words.Q].map((word) => this.#millimetres(word));
    const repeats = words.L ?? 1;
    if (repeats > MOST_TURNS)
      throw new Error(`a drilling cycle repeats more than the limit of ${MOST_TURNS} times.`);
    const height = this.lost & Z_AXIS ? undefined : position[2];
    const hole = this.#cycle!.plan({ Z, R, Q }, height, isRelative ? undefined : this.#shift[2]);
    this.#imply(Math.max(0, repeats || 0) * hole.length);
    for (let repeat = 0; repeat < repeats; repeat++) {
      const [x, y] = [this.#target(words.X, 0), this.#target(words.Y, 1)];
      this.#line(position[0], position[1], Math.max(position[2], hole[0].z), 0, true);
      this.lost &= ~(axesOf(words) & X_AND_Y);
      this.#line(x, y, Math.max(position[2], hole.at(-1)!.z), 0, true);
      this.lost &= X_AND_Y;
      for (const { z, isRapid } of hole) this.#line(x, y, z, 0, isRapid);
    }
  }

  #target(word: number | undefined, axis: number): number {
    const value = this.#millimetres(word);
    if (value === undefined) return this.position[axis];
    return value + (this.isRelative ? this.position[axis] : this.#shift[axis]);
  }

  #push(value: number | undefined): number {
    if (value === undefined) return 0;
    const isRelative =
      this.#isFilamentRelative || (this.isRelative && this.#dialect.filamentMode === 'either');
    const pushed = isRelative ? value : value - this.#filament;
    this.#filament = isRelative ? this.#filament + value : value;
    return pushed;
  }

  #line(x: number, y: number, z: number, pushed: number, isRapid: boolean): void {
    const { position } = this;
    const stays = x === position[0] && y === position[1] && z === position[2];
    if (stays && pushed === 0 && this.lost === this.lostBefore) return;
    this.#listener(x, y, z, pushed, isRapid);
    this.lostBefore = this.lost;
    position[0] = x;
    position[1] = y;
    position[2] = z;
  }

  #arc(end: number[], pushed: number, words: Words): void {
    const [u, v, w] = this.#plane;
    const start = [...this.position];
    const [from, to] = [start, end].map((point) => [point[u], point[v]] as const);
    const isClockwise = this.#motion === 'G2';
    const radius = this.#millimetres(words.R);
    const centerOn = (axis: number) =>
      (this.#millimetres(words[CENTER_WORDS[axis]]) ?? 0) +
      (this.#isCenterAbsolute ? this.#shift : start)[axis];
    const center = radius
      ? centerByRadius(from, to, radius, isClockwise)
      : ([centerOn(u), centerOn(v)] as const);
    // As mills and PrusaSlicer count it, P1 is the arc alone.
    const turns = words.P || 1;
    if (turns > MOST_TURNS) throw new Error(`an arc makes more than the limit of ${MOST_TURNS} turns.`);
    const point = [0, 0, 0];
    let done = 0;
    const chords = chordsOf(from, to, center, isClockwise, Math.floor(turns) - 1);
    this.#imply(chords.length);
    for (const [atU, atV, share] of chords) {
      [point[u], point[v], point[w]] = [atU, atV, end[w] - (1 - share) * (end[w] - start[w])];
      this.#line(point[0], point[1], point[2], pushed * (share - done), false);
      done = share;
    }
  }

  #imply(moves: number): void {
    if ((this.#impliedMoves += moves) > MOST_IMPLIED_MOVES)
      throw new Error(`arcs and cycles make more moves than the limit of ${MOST_IMPLIED_MOVES}.`);
  }

  /** A letter with no number counts as absent. */
  #millimetres(word: number | undefined): number | undefined {
    if (word === undefined || Number.isNaN(word)) return undefined;
    if (Math.abs(word) > FARTHEST_MM) throw new Error('a number is larger than a million.');
    return word * this.#unit;
  }
}

/** A bit for each of X, Y and Z that is among the words. */
export function axesOf({ X, Y, Z }: Words): number {
  return (X === undefined ? 0 : 1) | (Y === undefined ? 0 : 2) | (Z === undefined ? 0 : Z_AXIS);
}
