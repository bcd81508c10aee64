/** A move along Z. */
export interface Stroke {
  readonly z: number;
  readonly isRapid: boolean;
}

/** The bottom, the height from which the drill feeds, and the depth of a peck, in mm. */
interface HoleWords {
  readonly Z?: number;
  readonly R?: number;
  readonly Q?: number;
}

const DRILLING = /^G(73|8[123569])$/;
/** How far LinuxCNC stays above the bottom of the last peck, in mm. */
const PECK_GAP = 0.254;
const MOST_PECKS = 10_000;

/** The drilling cycles, as LinuxCNC does them. Their words hold from one hole to the next. */
export class DrillCycle {
  #code = '';
  #words: HoleWords = {};
  /** Where the tool was before the first of a run of holes. */
  #firstHeight: number | undefined;
  #returnsToFirst = false;

  get isOn(): boolean {
    return this.#code !== '';
  }

  /** False if the code has nothing to do with drilling. */
  setMode(code: string): boolean {
    if (code === 'G98' || code === 'G99') this.#returnsToFirst = code === 'G98';
    else if (DRILLING.test(code)) this.#code = code;
    else return false;
    return true;
  }

  end(): void {
    this.#code = '';
    this.#firstHeight = undefined;
  }

  /** The strokes of one hole, the first of them to R. `zero` is the height of Z0, or absent if the words are relative. */
  plan(given: HoleWords, height: number | undefined, zero: number | undefined): Stroke[] {
    const { Z = this.#words.Z, R = this.#words.R, Q = this.#words.Q } = given;
    this.#words = { Z, R, Q };
    if (Z === undefined || R === undefined) throw new Error('a drilling cycle needs Z and R.');
    this.#firstHeight ??= height;
    const top = R + (zero ?? this.#firstHeight ?? 0);
    const bottom = Z + (zero ?? top);
    if (bottom > top) throw new Error('a drilling cycle has its Z above its R.');
    const end = this.#returnsToFirst ? Math.max(top, this.#firstHeight ?? top) : top;
    const feedsOut = this.#code === 'G85' || this.#code === 'G89';
    return [
      rapid(top),
      ...this.#pecks(top, bottom),
      feed(bottom),
      ...(feedsOut ? [feed(this.#code === 'G89' ? end : top)] : []),
      rapid(end),
    ];
  }

  #pecks(top: number, bottom: number): Stroke[] {
    if (this.#code !== 'G83' && this.#code !== 'G73') return [];
    const { Q = 0 } = this.#words;
    if (!(Q > 0 && (top - bottom) / Q <= MOST_PECKS))
      throw new Error(`a pecking cycle needs a Q that makes no more than the limit of ${MOST_PECKS} pecks.`);
    const strokes = [];
    for (let z = top - Q; z > bottom; z -= Q)
      strokes.push(feed(z), ...(this.#code === 'G83' ? [rapid(top)] : []), rapid(z + PECK_GAP));
    return strokes;
  }
}

const rapid = (z: number): Stroke => ({ z, isRapid: true });
const feed = (z: number): Stroke => ({ z, isRapid: false });
