import { findIslands, type Island, type Nest } from '../toolpath/islands.ts';
import {
  exitOf,
  indexOfNearest,
  nearestEntry,
  spotAt,
  squareBetween,
  type Spot,
} from '../toolpath/nearest.ts';
import { rankOf, type Path, type Step } from './paths.ts';
import type { Seams } from './seams.ts';

/** Chooses, path by path, what comes next on a layer and where it starts. */
export class Tour {
  readonly steps: Step[] = [];
  readonly #seams: Seams;
  readonly #start: Spot;

  constructor(seams: Seams, start: Spot = [0, 0]) {
    this.#seams = seams;
    this.#start = start;
  }

  /** Skirt and brim as they come, then supports, then island by island with walls before fill. */
  wallsFirst(paths: readonly Path[]): void {
    const ranks: Path[][] = [[], [], []];
    for (const path of paths) ranks[rankOf(path)].push(path);
    for (const path of ranks[0]) this.enter(path);
    this.nearestFirst(ranks[1]);
    const islands = findIslands(ranks[2]);
    while (islands.length > 0) {
      const { nests, fills } = this.#takeNearest(islands, this.#squareToIsland);
      while (nests.length > 0) this.#followNest(this.#takeNearest(nests, this.#squareToNest));
      this.nearestFirst(fills);
    }
  }

  /** Empties `paths`. */
  nearestFirst(paths: Path[]): void {
    while (paths.length > 0) this.enter(this.#takeNearest(paths, this.#squareTo));
  }

  /** Adds a path, started at its seam, or else as near to `from` as it can be. */
  enter(path: Path, from = this.at()): void {
    this.follow(path, this.#entryOf(path, from));
  }

  follow(path: Path, entry: number): void {
    this.steps.push({ path, entry });
  }

  /** Where the last step ends. */
  at(): Spot {
    const last = this.steps.at(-1);
    return last ? spotAt(last.path, exitOf(last.path, last.entry)) : this.#start;
  }

  #followNest({ outer, walls }: Nest): void {
    const seam = spotAt(outer, this.#entryOf(outer, this.at()));
    for (const wall of walls) this.enter(wall, seam);
  }

  #entryOf(path: Path, from: Spot): number {
    return this.#seams.get(path) ?? nearestEntry(path, from).point;
  }

  /** It takes a method, since V8 would compile a closure anew for each run. */
  #takeNearest<Item extends Pick<Path, 'box'>>(items: Item[], squareTo: (item: Item) => number): Item {
    return items.splice(indexOfNearest(items, this.at(), squareTo.bind(this)), 1)[0];
  }

  #squareTo(path: Path): number {
    const at = this.at();
    return squareBetween(at, spotAt(path, this.#entryOf(path, at)));
  }

  #squareToNest({ outer }: Nest): number {
    return this.#squareTo(outer);
  }

  #squareToIsland({ nests, fills }: Island): number {
    let least = Infinity;
    for (const nest of nests) least = Math.min(least, this.#squareToNest(nest));
    if (nests.length === 0) for (const fill of fills) least = Math.min(least, this.#squareTo(fill));
    return least;
  }
}
