import { countUpTo } from '../../../geometry/math/lists.ts';

const USUAL_HEIGHT = 0.2;
/** A smaller rise is a wobble in one layer; a larger one is no layer's thickness. */
const [THINNEST, THICKEST] = [0.02, 1.5];

/** Works out a program's layers. They are told apart by height, so they may come in any order. */
export class Levels {
  /** In micrometres, from the bed up. */
  readonly #seen: number[] = [];
  readonly #hasTags: boolean;
  #isDue = true;
  #statedZ: number | undefined;
  #statedHeight: number | undefined;
  #height = USUAL_HEIGHT;
  /** The current one, in micrometres. */
  level = 0;

  constructor(hasTags: boolean) {
    this.#hasTags = hasTags;
  }

  get height(): number {
    return this.#statedHeight ?? this.#height;
  }

  announce(): void {
    this.#isDue = true;
    this.#statedZ = undefined;
  }

  state(tag: string, value: number): void {
    if (tag.startsWith('Z')) this.#statedZ = value;
    else if (tag.endsWith('HEIGHT') && value >= 0.001 && value <= 100) this.#statedHeight = value;
  }

  /** Takes note of a bead that ends at `z`. */
  lay(z: number, isFlat: boolean): void {
    const hasMoved = !this.#hasTags && isFlat && Math.abs(z - this.level / 1000) >= THINNEST;
    if (!this.#isDue && !hasMoved) return;
    this.#isDue = false;
    this.level = Math.max(0, Math.min(1e9, Math.round(1000 * ((this.#hasTags && this.#statedZ) || z))));
    const below = countUpTo(this.#seen, this.level - 1);
    if (this.#seen[below] !== this.level) this.#seen.splice(below, 0, this.level);
    const rise = (this.level - (this.#seen[below - 1] ?? 0)) / 1000;
    if (rise >= THINNEST && rise <= THICKEST) this.#height = rise;
  }

  /** The layer that a level turned out to be. */
  layerOf(level: number): number {
    return countUpTo(this.#seen, level - 1);
  }
}
