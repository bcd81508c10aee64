// After Rodriguez-Padilla, Cuan-Urquizo, Roman-Flores, Gordillo and Vazquez-Hurtado, "Algorithm for the Conformal 3D
// Printing on Non-Planar Tessellated Surfaces: Applicability in Patterns and Lattices", 2021.
import { lineLength } from '../../../geometry/curves/curves.ts';
import {
  boxOf,
  centerOf,
  inTurn,
  mapPoints,
  translation,
  unitedBox,
  type Affine,
  type Point3,
} from '../../../geometry/math/space.ts';
import { directionOf, length } from '../../../geometry/math/trig.ts';
import { minus } from '../../../geometry/math/vectors.ts';
import { bareMesh, type Mesh } from '../../../geometry/mesh/mesh.ts';
import type { Work } from '../../../geometry/work.ts';
import { steepestAngleOf } from '../../machine/head.ts';
import type { Machine } from '../../machine/machine.ts';
import { printerPreset } from '../../machine/printers.ts';
import { ToolpathBuilder } from '../../toolpath/builder.ts';
import { pathCount, pointsOf, type Toolpath } from '../../toolpath/toolpath.ts';
import { layRun, turned, type LaySettings } from './lay.ts';
import { stackCourses, type Course, type StackSettings } from './stack.ts';
import { strandsOf, type BeadSettings, type Drawing, type Strand } from './strands.ts';
import { traceLine, type TraceSettings } from './trace.ts';
import { View, type Landing, type Piece } from './view.ts';

export interface ProjectSettings
  extends TraceSettings, BeadSettings, StackSettings, Pick<LaySettings, 'flow' | 'tiltTool'> {
  readonly machine?: Machine;
  readonly direction: Point3;
  readonly landing: Landing;
  readonly center: boolean;
  /** If absent, the height of each first bead. */
  readonly standoff?: number;
  readonly maxSlope?: number;
  /** Whether the drawings take turns from layer to layer, or all lie on each. */
  readonly alternate: boolean;
  readonly obstacle: boolean;
}

export interface Projection {
  readonly toolpath: Toolpath;
  /** `missed` is the percentage of the drawings' length, seen along the rays, that is not printed. */
  readonly figures: Record<'paths' | 'length' | 'missed' | 'steepest', number>;
}

const MOST_POINTS = 4_000_000;
/** Slopes that differ by less are equal, in degrees. */
const SAME_SLOPE = 1e-6;

/** Projects drawings onto a mesh, and stacks the results. */
export function project(
  drawings: readonly Drawing[],
  target: Mesh,
  settings: ProjectSettings,
  work: Work,
): Projection {
  const { machine = printerPreset(), alternate, layers } = settings;
  const strands = drawings.map((drawing) => strandsOf(drawing, settings));
  if (settings.method === 'steps')
    checkSize(strands.flat().reduce((sum, { line }) => sum + lineLength(line), 0) / settings.maxStep);
  if (alternate && layers < drawings.length)
    work.warn(`Only ${layers} of the ${drawings.length} patterns get a turn. Ask for more layers.`);
  const projector = new Projector(target, strands.flat(), { ...settings, machine }, work);
  const all = (alternate ? strands.slice(0, layers) : [strands.flat()]).map((course) =>
    projector.lay(course),
  );
  const courses = all.filter(({ toolpath }) => pathCount(toolpath) > 0);
  checkSize((courses.reduce((sum, { toolpath }) => sum + toolpath.widths.length, 0) * layers) / all.length);
  if (courses.length < all.length) work.warn(describeMiss(all, courses, projector));
  const { steepest, missed } = projector;
  if (!settings.tiltTool && steepest > steepestAngleOf(machine.head) + SAME_SLOPE)
    work.warn(
      `The paths cross slopes of up to ${steepest.toFixed(1)}°, and the head of the ${machine.name} clears ` +
        `${steepestAngleOf(machine.head)}°. Set Max slope to leave those out, or see what Check head finds.`,
    );
  const obstacles = drawings.flatMap((drawing) => (drawing.kind === 'toolpath' && drawing.obstacles) || []);
  if (settings.obstacle) obstacles.push(bareMesh(target));
  const toolpath = {
    ...stackCourses(courses, projector.up, settings, work),
    name: target.name,
    obstacles: obstacles.length > 0 ? obstacles : undefined,
  };
  return { toolpath, figures: { paths: pathCount(toolpath), length: lengthOf(toolpath), missed, steepest } };
}

function checkSize(points: number): void {
  if (points > MOST_POINTS)
    throw new Error(
      `The paths would have more than the limit of ${MOST_POINTS} points. Use longer steps, or fewer layers.`,
    );
}

function describeMiss(all: Course[], landed: Course[], { hasRefused }: Projector): string {
  const index = all.findIndex((course) => !landed.includes(course));
  const subject = landed.length > 0 ? `Nothing of pattern ${index + 1}` : 'Nothing';
  return hasRefused
    ? `${subject} lands on a face that is within Max slope.`
    : `${subject} lands on the target. Check the direction, and move the paths over it or switch on Center.`;
}

function lengthOf(toolpath: Toolpath): number {
  return toolpath.layers.reduce((sum, _, path) => sum + lineLength(pointsOf(toolpath, path)), 0);
}

/** Lays strands on one target, and keeps count of what it meets. */
class Projector {
  /** An upright nozzle needs its gap below it; a tilted one backs off along the rays. */
  readonly up: Point3;
  steepest = 0;
  hasRefused = false;
  readonly #view: View;
  readonly #toView: Affine;
  readonly #settings: ProjectSettings & { machine: Machine };
  readonly #work: Work;
  readonly #points: number;
  #done = 0;
  #drawn = 0;
  #landed = 0;

  constructor(target: Mesh, strands: Strand[], settings: ProjectSettings & { machine: Machine }, work: Work) {
    const view = (this.#view = new View(target, settings.direction, settings.landing));
    this.#toView = settings.center && strands.length > 0 ? centring(strands, view) : view.toView;
    this.#settings = settings;
    this.#work = work;
    this.#points = strands.reduce((sum, { line }) => sum + line.length / 3, 0);
    this.up = settings.tiltTool ? turned([0, 0, 1], view.toWorld) : [0, 0, 1];
  }

  get missed(): number {
    return this.#drawn > 0 ? Math.round(1e8 * Math.max(0, 1 - this.#landed / this.#drawn)) / 1e6 : 100;
  }

  lay(strands: readonly Strand[]): Course {
    const { standoff, machine, flow, tiltTool } = this.#settings;
    const { toView, toWorld } = this.#view;
    const builder = new ToolpathBuilder();
    const lowest = strands.find(({ lift, line }) => lift === 0 && line.length > 3);
    const firstHeight = lowest?.beadAt(1).height ?? 0;
    const up = turned(this.up, toView);
    const { nozzleDiameter } = machine;
    const laying = { flow, tiltTool, nozzleDiameter, toWorld, up, standoff: standoff ?? firstHeight };
    let [layers, thickness] = [0, 0];
    for (const strand of strands) {
      const line = mapPoints(strand.line, this.#toView);
      for (let at = 3; at < line.length; at += 3)
        this.#drawn += length(line[at] - line[at - 3], line[at + 1] - line[at - 2]);
      for (const run of traceLine(this.#view, line, this.#settings, this.#accepts, this.#tick))
        layRun(builder, strand, run, laying);
      layers = Math.max(layers, strand.layer + 1);
      thickness = Math.max(thickness, strand.lift + firstHeight);
    }
    return { toolpath: builder.finish(), layers, thickness };
  }

  readonly #accepts = ({ normal }: Piece, run: number): boolean => {
    const [x, y, z] = turned(normal, this.#view.toWorld);
    const slope = directionOf(z, length(x, y));
    if (slope > (this.#settings.maxSlope ?? Infinity) + SAME_SLOPE) {
      this.hasRefused = true;
      return false;
    }
    this.steepest = Math.max(this.steepest, slope);
    this.#landed += run;
    return true;
  };

  readonly #tick = (): void => {
    if (this.#done++ % 256 === 0) this.#work.progress(this.#done / this.#points);
  };
}

/** Into the view, and across the rays to the middle of the target. */
function centring(strands: readonly Strand[], { toView, positions }: View): Affine {
  const drawn = unitedBox(strands.map(({ line }) => boxOf(mapPoints(line, toView))));
  const [x, y] = minus(centerOf(boxOf(positions)), centerOf(drawn));
  return inTurn(toView, translation([x, y, 0]));
}
