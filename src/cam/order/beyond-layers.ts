// After Lensgraf and Mettu, "Beyond Layers: A 3D-Aware Toolpath Algorithm for Fused Filament Fabrication", 2016.
import { boxOf, type Point3 } from '../../geometry/math/space.ts';
import { length } from '../../geometry/math/trig.ts';
import { pointAt } from '../../geometry/math/vectors.ts';
import type { Work } from '../../geometry/work.ts';
import type { Machine } from '../machine/machine.ts';
import { exitOf } from '../toolpath/nearest.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import { annealEntries } from './anneal.ts';
import { HopWriter, type HopSettings } from './hops.ts';
import { keepOutOf } from './keep-out.ts';
import { wholeIslands, type WholeIsland } from './outermost.ts';
import { betweenBarriers, byHeight, isFlat, pathsOf, type Path, type Step } from './paths.ts';
import { chunksOf, Schedule } from './schedule.ts';
import { placeSeams, type SeamPlacement } from './seams.ts';
import { Tour } from './tour.ts';
import { liftOf } from './travel.ts';

export interface BeyondSettings {
  readonly seam: SeamPlacement;
  readonly innerOrder: 'walls-first' | 'outer-first' | 'given';
  readonly headRadius?: number;
  readonly headHeight?: number;
  readonly machine?: Machine;
  readonly keepIfWorse: boolean;
  readonly anneal: boolean;
  readonly seed: number;
}

export interface Reordered {
  readonly toolpath: Toolpath;
  readonly islands: number;
  readonly chunks: number;
  /** Moves between islands that go round or over something. */
  readonly detours: number;
}

/** The radius and height of the bare nozzle of the paper's printer, in mm. */
const PAPER_HEAD = 7;

/** An island, and where its steps lie in the tour. */
interface Visit {
  readonly island: WholeIsland;
  readonly first: number;
  readonly end: number;
}

/** Reorders a toolpath so that each feature rises as far as the head allows before the nozzle moves to the next. */
export function orderBeyondLayers(ordered: Toolpath, settings: BeyondSettings, work: Work): Reordered {
  const { machine } = settings;
  const radius = settings.headRadius ?? machine?.head.radius ?? PAPER_HEAD;
  const height = settings.headHeight ?? machine?.head.height ?? PAPER_HEAD;
  const paths = pathsOf(ordered);
  checkFlat(paths);
  const chunks = betweenBarriers(paths).flatMap((stretch) =>
    chunksOf(byHeight(stretch).flatMap(wholeIslands), height),
  );
  const planner = new Planner(new Tour(placeSeams(byHeight(paths), settings.seam)), radius, settings);
  const visits = chunks.map((chunk, index) => {
    work.progress(index / chunks.length / 2);
    return planner.visitChunk(chunk);
  });
  const ends = visits.flat().flatMap(({ first, end }) => (end - first > 1 ? [first, end - 1] : [first]));
  const steps = settings.anneal ? annealEntries(planner.tour.steps, ends, settings.seed) : planner.tour.steps;

  const writer = new HopWriter(hopSettings(ordered, machine), ordered.widths.length);
  visits.forEach((chunk, index) => {
    work.progress(0.5 + index / chunks.length / 2);
    writer.forgetBelow(chunks.slice(index).reduce((lowest, [{ z }]) => Math.min(lowest, z), Infinity));
    for (const { island, first, end } of chunk)
      writer.writeIsland(steps.slice(first, end), keepOutOf(island, radius));
  });
  const toolpath = writer.builder.finish(ordered.name);
  return { toolpath, islands: visits.flat().length, chunks: chunks.length, detours: writer.detours };
}

function checkFlat(paths: readonly Path[]): void {
  const sloped = paths.find(({ box }) => !isFlat(box));
  if (!sloped) return;
  const [low, high] = [sloped.box.min[2], sloped.box.max[2]].map((z) => Number(z.toFixed(3)));
  throw new Error(
    `Only flat layers can be ordered beyond layers, but a bead runs between Z ${low} and Z ${high}. ` +
      'Spiral and non-planar prints must keep their order.',
  );
}

/** With no machine to go by, the nozzle is known to reach only as far as it went before. */
function hopSettings(ordered: Toolpath, machine: Machine | undefined): HopSettings {
  return { bounds: machine?.reach ?? boxOf(ordered.positions), lift: liftOf(ordered, machine) };
}

class Planner {
  readonly tour: Tour;
  readonly #radius: number;
  readonly #settings: BeyondSettings;

  constructor(tour: Tour, radius: number, settings: BeyondSettings) {
    this.tour = tour;
    this.#radius = radius;
    this.#settings = settings;
  }

  /** Always on to the nearest island that need not wait, unless going layer by layer is shorter in this chunk. */
  visitChunk(chunk: readonly WholeIsland[]): Visit[] {
    const { steps } = this.tour;
    const start = steps.length;
    const schedule = new Schedule(chunk, this.#radius);
    const greedy = [];
    while (!schedule.isDone) greedy.push(this.#visit(schedule.takeNearest(this.#nozzle(), this.#startOf)));
    if (!this.#settings.keepIfWorse) return greedy;

    const greedyTravel = this.#travelFrom(start);
    const greedySteps = steps.splice(start);
    const layered = chunk.map((island) => this.#visit(island));
    if (this.#travelFrom(start) < greedyTravel) return layered;
    steps.length = start;
    for (const step of greedySteps) steps.push(step);
    return greedy;
  }

  #visit(island: WholeIsland): Visit {
    const { tour } = this;
    const { outer, paths } = island;
    const first = tour.steps.length;
    if (this.#settings.innerOrder === 'walls-first') tour.wallsFirst(paths);
    else if (this.#settings.innerOrder === 'given') for (const path of paths) tour.follow(path, 0);
    else {
      tour.enter(outer);
      tour.nearestFirst(paths.filter((path) => path !== outer));
    }
    return { island, first, end: tour.steps.length };
  }

  readonly #startOf = ({ outer, paths }: WholeIsland): Point3 =>
    pointAt((this.#settings.innerOrder === 'outer-first' ? outer : paths[0]).points, 0);

  #nozzle(): Point3 | undefined {
    const last = this.tour.steps.at(-1);
    return last && exitPoint(last);
  }

  /** Up to each of the steps from this one on, detours aside. */
  #travelFrom(start: number): number {
    const { steps } = this.tour;
    let sum = 0;
    for (let at = Math.max(1, start); at < steps.length; at++) {
      const [from, to] = [exitPoint(steps[at - 1]), pointAt(steps[at].path.points, steps[at].entry)];
      sum += length(to[0] - from[0], to[1] - from[1]) + Math.abs(to[2] - from[2]);
    }
    return sum;
  }
}

function exitPoint({ path, entry }: Step): Point3 {
  return pointAt(path.points, exitOf(path, entry));
}
