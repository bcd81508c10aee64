import { dataPort, number, type Port } from '../runtime/ports.ts';
import type { Machine, Material } from '../src/cam/machine/machine.ts';
import type { Warped } from '../src/cam/nonplanar/warp/map.ts';
import type { ResinPrinter } from '../src/cam/resin/printer.ts';
import type { Layers } from '../src/cam/slicing/layers.ts';
import { machineFor } from '../src/cam/toolpath/meant-for.ts';
import type { Toolpath } from '../src/cam/toolpath/toolpath.ts';
import type { Asdf } from '../src/geometry/asdf/asdf.ts';
import type { Curves } from '../src/geometry/curves/curves.ts';
import type { Field } from '../src/geometry/field/field.ts';
import type { Mesh } from '../src/geometry/mesh/mesh.ts';
import type { Bitmaps } from '../src/geometry/raster/bitmaps.ts';
import type { Image } from '../src/geometry/raster/image.ts';
import type { Region } from '../src/geometry/region/region.ts';
import type { Voronoi } from '../src/geometry/voronoi/voronoi.ts';
import type { Surface } from '../src/geometry/surface/surface.ts';

// Everything that a node declaration needs: the runtime's ports, and those of the workshop.
export { defineNode } from '../runtime/node.ts';
export {
  boolean,
  choice,
  file,
  list,
  number,
  optional,
  report,
  several,
  text,
  vector,
} from '../runtime/ports.ts';

export const mesh = dataPort<Mesh>('mesh');
export const field = dataPort<Field>('field');
export const asdf = dataPort<Asdf>('asdf');
export const solid = dataPort<Mesh | Field | Asdf>('mesh', 'field', 'asdf');
export const fieldOrAsdf = dataPort<Field | Asdf>('field', 'asdf');
export const layers = dataPort<Layers>('layers');
export const warped = dataPort<Warped>('warped');
export const region = dataPort<Region>('region');
export const layersOrRegion = dataPort<Layers | Region>('layers', 'region');
export const regionOrField = dataPort<Region | Field>('region', 'field');
export const meshOrRegion = dataPort<Mesh | Region>('mesh', 'region');
export const voronoi = dataPort<Voronoi>('voronoi');
export const curves = dataPort<Curves>('curves');
export const surface = dataPort<Surface>('surface');
export const image = dataPort<Image>('image');
export const bitmaps = dataPort<Bitmaps>('bitmaps');
export const imageOrBitmaps = dataPort<Image | Bitmaps>('image', 'bitmaps');
export const resinPrinter = dataPort<ResinPrinter>('resin printer');
export const toolpath = dataPort<Toolpath>('toolpath');
export const machine = dataPort<Machine>('printer');
export const material = dataPort<Material>('material');

/** For an input that would make nonsense of the toolpath of a mill or a laser. */
export function forPrinter<Value extends { kind: string }>(port: Port<Value>): Port<Value> {
  const problem = (value: Toolpath) => {
    const kind = machineFor(value);
    return kind === 'printer' ? undefined : `takes a printer's toolpath, not one for a ${kind}.`;
  };
  return { ...port, problem };
}

export const beads = (help: string): Port<Toolpath> => forPrinter(toolpath(help));

/** A length that must be more than nothing. */
export function size(help: string, millimetres: number): Port<number> {
  return number(help, { default: millimetres, unit: 'mm', range: [1, 200], limits: [0.001, 1e6] });
}

export function count(help: string, usual: number, most: number): Port<number> {
  return number(help, { default: usual, integer: true, range: [0, most], limits: [0, 1000] });
}

export function speed(help: string, usual: number): Port<number> {
  return number(help, { default: usual, unit: 'mm/s', range: [5, 250], limits: [0.1, 2000] });
}

export const arcTolerance = number(
  'How far straight pieces may stray from the curves of a Voronoi diagram and its offsets.',
  {
    default: 0.01,
    unit: 'mm',
    range: [0.001, 0.1],
    limits: [0.0001, 10],
  },
);

export const lineWidth = number('The width of a bead; a little more than the nozzle.', {
  default: 0.45,
  unit: 'mm',
  range: [0.2, 1],
  limits: [0.05, 20],
});

export const lineAngle = number('The direction of straight lines on the first layer.', {
  default: 45,
  unit: '°',
  range: [0, 180],
  limits: [-360, 360],
});

export const overlap = number(
  'How far the lines reach into the walls, to bond with them, as a share of a bead.',
  {
    default: 10,
    unit: '%',
    range: [0, 40],
    limits: [0, 50],
  },
);
