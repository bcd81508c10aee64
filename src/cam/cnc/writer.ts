import type { Box } from '../../geometry/math/space.ts';
import { longestArc, type ArcRules } from '../machine/fit-arcs.ts';
import { GcodeText, toAscii } from '../machine/gcode-text.ts';
import { isTravel, roleOf, type Toolpath } from '../toolpath/toolpath.ts';

const AXES = ['X', 'Y', 'Z'];
/** With the rounding of the numbers, an arc stays within 0.01 mm of the toolpath. */
const ARC_TOLERANCE = 0.008;
const ANYWHERE: Box = { min: [-Infinity, -Infinity, -Infinity], max: [Infinity, Infinity, Infinity] };

export interface WriterSettings {
  readonly arcs: boolean;
  /** Arcs are kept within it. */
  readonly reach?: Box;
  /** Leaves Z out. */
  readonly isFlat?: boolean;
  /** The S word that stands for a power of 100 %, if the moves have powers. */
  readonly fullPower?: number;
}

/** Writes moves as GRBL and LinuxCNC both read them. Their positions must be on G-code's grid already. */
export class CncWriter {
  readonly text: GcodeText;
  /** The line that moves to each point, counted from 1. */
  readonly lineNumbers: Uint32Array;
  readonly #moves: Toolpath;
  readonly #settings: WriterSettings;
  readonly #arcRules: ArcRules;
  /** What the controller holds. A word that would repeat it is left out. */
  readonly #position = [NaN, NaN, NaN];
  #feed = NaN;
  #power = NaN;

  constructor(moves: Toolpath, settings: WriterSettings) {
    const { speeds, powers } = (this.#moves = moves);
    this.#settings = settings;
    this.text = new GcodeText(24 * speeds.length + 1024);
    this.lineNumbers = new Uint32Array(speeds.length);
    this.#arcRules = {
      tolerance: ARC_TOLERANCE,
      allowsHelix: true,
      reach: settings.reach ?? ANYWHERE,
      isAlike: (a, b) => speeds[a] === speeds[b] && powers?.[a] === powers?.[b],
    };
  }

  /**
   * `label` must be our own. GRBL acts on `!`, `~` and `?` even in a comment, and LinuxCNC on comments that open with
   * certain words; brackets and `%` confuse programs that send files.
   */
  comment(label: string, words = ''): void {
    this.text.comment(`${label}${words && ': '}${toAscii(words).replace(/[!~?()%;]/g, '_')}`);
  }

  /** After anything that may have moved the machine or changed its feed or power. */
  forget(): void {
    this.#position.fill(NaN);
    this.#feed = this.#power = NaN;
  }

  /** A rapid of some of the axes, from wherever the machine is, to one of the points. */
  rapidTo(point: number, axes: 'XY' | 'Z'): void {
    this.text.write('G0');
    for (const letter of axes) {
      const axis = AXES.indexOf(letter);
      this.text.word(letter, (this.#position[axis] = this.#moves.positions[3 * point + axis]), 3);
    }
    this.text.endLine();
    this.lineNumbers[point] = this.text.lines;
  }

  /** The machine must be at the path's first point. */
  writePath(path: number): void {
    const { positions, pathStarts } = this.#moves;
    const [first, last] = [pathStarts[path], pathStarts[path + 1] - 1];
    const isRapid = isTravel(roleOf(this.#moves, path));
    const fitsArcs = this.#settings.arcs && !isRapid;
    this.lineNumbers[first] = this.text.lines;
    for (let from = first; from < last;) {
      const arc = fitsArcs ? longestArc(positions, from, last, this.#arcRules) : undefined;
      const to = arc?.last ?? from + 1;
      if (this.#isElsewhere(to)) {
        this.text.write(isRapid ? 'G0' : !arc ? 'G1' : arc.isClockwise ? 'G2' : 'G3');
        this.#writeAxes(to, arc !== undefined);
        if (arc) this.text.word('I', arc.i, 3);
        if (arc) this.text.word('J', arc.j, 3);
        if (!isRapid) this.#writeFeed(to);
        // A rapid is dark anyway in laser mode, but not on a controller that was left out of it.
        if (this.#moves.powers) this.#writePower(isRapid ? 0 : this.#moves.powers[to]);
        this.text.endLine();
      }
      this.lineNumbers.fill(this.text.lines, from + 1, to + 1);
      from = to;
    }
  }

  #isElsewhere(point: number): boolean {
    const [p, here] = [this.#moves.positions, this.#position];
    const isRaised = !this.#settings.isFlat && p[3 * point + 2] !== here[2];
    return p[3 * point] !== here[0] || p[3 * point + 1] !== here[1] || isRaised;
  }

  #writeAxes(point: number, isArc: boolean): void {
    for (let axis = 0; axis < (this.#settings.isFlat ? 2 : 3); axis++) {
      const value = this.#moves.positions[3 * point + axis];
      if (value !== this.#position[axis] || (isArc && axis < 2)) this.text.word(AXES[axis], value, 3);
      this.#position[axis] = value;
    }
  }

  #writeFeed(point: number): void {
    const feed = Math.max(1, Math.round(60 * this.#moves.speeds[point]));
    if (feed !== this.#feed) this.text.word('F', (this.#feed = feed), 0);
  }

  #writePower(percent: number): void {
    const power = Math.round((percent * this.#settings.fullPower!) / 100);
    if (power !== this.#power) this.text.word('S', (this.#power = power), 0);
  }
}
