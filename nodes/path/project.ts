import { dataPort } from '../../runtime/ports.ts';
import type { Drawing } from '../../src/cam/nonplanar/project/strands.ts';
import type { Surface } from '../../src/geometry/surface/surface.ts';
import { asMesh, meshers, type AnySolid } from '../as-mesh.ts';
import {
  boolean,
  choice,
  defineNode,
  forPrinter,
  lineWidth,
  machine,
  number,
  optional,
  report,
  several,
  speed,
  toolpath,
  vector,
} from '../ports.ts';

const drawing = dataPort<Drawing>('curves', 'region', 'toolpath');
const solidOrSurface = dataPort<AnySolid | Surface>('mesh', 'field', 'asdf', 'tree', 'surface');

const MOST_VERTICES = 200_000;
const UNITS = { length: 'mm', missed: '%', steepest: '°' };

export const project = defineNode({
  id: 'path.project',
  version: 1,
  title: 'Project',
  help: 'Casts curves, outlines or a toolpath onto an object, to be printed on it in one layer or several.',
  search: ['conformal', 'non-planar', 'nonplanar', 'drape', 'onto', 'wrap', 'stack', 'lattice', 'mandrel'],
  inputs: {
    paths: several(
      forPrinter(drawing('What to project. A toolpath keeps its own beads, speeds and layers.')),
    ),
    target: solidOrSurface('What it lands on, where that will stand on the bed.'),
    machine: optional(
      machine('Gives the nozzle, and the slope that the head clears. Left unwired, a Prusa MK4.'),
    ),
    layers: number('How many times the paths are laid, each on the last.', {
      default: 1,
      integer: true,
      range: [1, 20],
      limits: [1, 1000],
    }),
    center: boolean('First move the paths, as one, over the middle of the target.', { default: false }),
    direction: vector('Along which the paths are cast.', { default: [0, 0, -1], range: [-1, 1] }),
    landing: choice('Which face counts. From outside, it does not matter how high the paths lie.', {
      choices: {
        outside: 'First from outside',
        ahead: 'First ahead of the path',
        nearest: 'Nearest either way',
      },
      default: 'outside',
    }),
    method: choice(
      'Exact has a point at each fold of the mesh. Steps has even ones, and more where it strays.',
      {
        choices: { exact: 'Exact', steps: 'Steps' },
        default: 'exact',
      },
    ),
    maxStep: number('Steps: the longest, before it is projected.', {
      default: 0.5,
      unit: 'mm',
      range: [0.1, 5],
      limits: [0.001, 1e6],
    }),
    tolerance: number('How far a step may stray from the mesh, and the mesh from a smooth surface.', {
      default: 0.01,
      unit: 'mm',
      range: [0.002, 0.1],
      limits: [0.0001, 1000],
    }),
    maxJump: number('A larger step in depth, as at the edge of a ledge, breaks the path.', {
      default: 0.1,
      unit: 'mm',
      range: [0.01, 2],
      limits: [0.001, 1e6],
    }),
    maxSlope: optional(
      number('Steeper faces are left bare. Left empty, none is.', {
        unit: '°',
        range: [0, 90],
        limits: [0, 180],
      }),
    ),
    standoff: optional(
      number('From the target to the nozzle on the first layer. Left empty, the height of a bead.', {
        unit: 'mm',
        range: [0, 1],
        limits: [0, 1000],
      }),
    ),
    layerHeight: number('The height of a bead, and so the rise from layer to layer.', {
      default: 0.2,
      unit: 'mm',
      range: [0.05, 0.4],
      limits: [0.01, 20],
    }),
    lineWidth,
    speed: speed('Along the curves.', 25),
    flow: choice("The bead's section. Each is multiplied by the length in space.", {
      choices: { gap: 'Fill the true gap', rectangle: 'Width × height', round: 'Round, as the nozzle' },
      default: 'gap',
    }),
    alternate: boolean('The wires take turns from layer to layer. Otherwise all lie on each.', {
      default: false,
    }),
    reverse: boolean('Start each layer from its nearer end, so that one pattern runs to and fro.', {
      default: true,
    }),
    obstacle: boolean('The target is put on the bed during a pause, and the head must clear it.', {
      default: true,
    }),
    tiltTool: boolean('Stand the tool square to the target. A printer with three axes cannot follow that.', {
      default: false,
    }),
  },
  outputs: {
    toolpath: toolpath('The beads. Put them through Clear travel next.'),
    report: report('Their number and length, the share that missed, and the steepest slope.'),
  },
  load: () => import('../../src/cam/nonplanar/project/project.ts'),
  extras: { ...meshers, surface: () => import('../../src/geometry/surface/tessellate.ts') },
  async run({ paths, target, ...settings }, work) {
    const fineness = { tolerance: settings.tolerance, maxVertices: MOST_VERTICES };
    const mesh =
      target.kind === 'surface'
        ? (await work.extra('surface')).tessellate(target, fineness, work).mesh
        : await asMesh(target, work);
    const { toolpath, figures } = work.code.project(paths, mesh, settings, work);
    return { toolpath, report: { kind: 'report' as const, figures, units: UNITS } };
  },
});
