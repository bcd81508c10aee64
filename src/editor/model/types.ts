import type { Flow } from '../../../runtime/evaluate/mapping.ts';
import { own } from '../../../runtime/names.ts';
import type { Port } from '../../../runtime/ports.ts';
import { typeOf, type FileValue, type Report, type Vector } from '../../../runtime/values.ts';
import type { Laser } from '../../cam/laser/laser.ts';
import type { Machine, Material } from '../../cam/machine/machine.ts';
import type { Mill } from '../../cam/mill/mill.ts';
import type { Stock } from '../../cam/mill/stock.ts';
import { describeTool, type Tool } from '../../cam/mill/tool.ts';
import type { Warped } from '../../cam/nonplanar/warp/map.ts';
import type { ResinPrinter } from '../../cam/resin/printer.ts';
import type { Layers } from '../../cam/slicing/layers.ts';
import type { Toolpath } from '../../cam/toolpath/toolpath.ts';
import type { Asdf } from '../../geometry/asdf/asdf.ts';
import type { Curves } from '../../geometry/curves/curves.ts';
import { stepCount, type Field } from '../../geometry/field/field.ts';
import { boxOf, sizeOf, type Box } from '../../geometry/math/space.ts';
import { triangleCount, type Mesh } from '../../geometry/mesh/mesh.ts';
import type { Bitmaps } from '../../geometry/raster/bitmaps.ts';
import type { Image } from '../../geometry/raster/image.ts';
import { areaOf, type Region } from '../../geometry/region/region.ts';
import { sidedLeaves, type Tree } from '../../geometry/solid/tree.ts';
import type { Voronoi } from '../../geometry/voronoi/voronoi.ts';
import type { Surface } from '../../geometry/surface/surface.ts';
import type { Preview } from '../viewport/preview.ts';
import { spellBytes, spellCount, spellNumber, spellQuantity } from './spelling.ts';

/** All that the editor needs to know about a type of value. A new type adds one entry below. */
export interface ValueType<Value = never> {
  /** Of its sockets. Types of like colour differ in shape. */
  readonly shape:
    'circle' | 'ring' | 'square' | 'diamond' | 'triangle' | 'bars' | 'hexagon' | 'tag' | 'cross';
  /** An angle on the OKLCH colour wheel; grey if absent. */
  readonly hue?: number;
  summary(value: Value, port: Port): string;
  /** Loaded when a value of the type is first shown in the viewport. */
  readonly preview?: () => Promise<Preview<Value>>;
}

const spellSize = (box: Box) =>
  `${sizeOf(box)
    .map((side) => spellNumber(side, 4))
    .join(' × ')} mm`;

const TYPES: Record<string, ValueType> = {
  mesh: {
    shape: 'triangle',
    hue: 250,
    summary: (mesh: Mesh) =>
      `${spellCount(triangleCount(mesh), 'triangle')}, ${spellSize(boxOf(mesh.positions))}`,
    preview: () => import('../viewport/previews/mesh.ts'),
  },
  field: {
    shape: 'circle',
    hue: 205,
    summary: (field: Field) =>
      `${spellCount(stepCount(field), 'operation')}, ${sizeOf(field.bounds).every(Number.isFinite) ? `within ${spellSize(field.bounds)}` : 'no box of its own'}`,
    preview: () => import('../viewport/previews/field.ts'),
  },
  asdf: {
    shape: 'square',
    hue: 215,
    summary: ({ corners, counts }: Asdf) =>
      `${spellCount(corners.length / 8, 'surface cell')} on ${counts.join(' × ')} voxels`,
    preview: () => import('../viewport/previews/asdf.ts'),
  },
  tree: {
    shape: 'hexagon',
    hue: 235,
    summary: (tree: Tree) => `${spellCount(sidedLeaves(tree).length, 'part')}, not built`,
    preview: () => import('../viewport/previews/tree.ts'),
  },
  surface: {
    shape: 'hexagon',
    hue: 235,
    summary: ({ definition }: Surface) =>
      definition.form === 'nurbs'
        ? spellCount(definition.pieces.length, 'NURBS patch', 'NURBS patches')
        : `Limit of a cage of ${spellCount(definition.cage.faceStarts.length - 1, 'face')}`,
    preview: () => import('../viewport/previews/surface.ts'),
  },
  warped: {
    shape: 'triangle',
    hue: 185,
    summary: ({ mesh }: Warped) => `${spellCount(triangleCount(mesh), 'triangle')}, warped`,
    preview: () => import('../viewport/previews/warped.ts'),
  },
  layers: {
    shape: 'bars',
    hue: 175,
    summary: ({ heights, map }: Layers) =>
      map
        ? spellCount(heights.length, 'curved layer')
        : `${spellCount(heights.length, 'layer')}, up to ${spellQuantity(heights.at(-1) ?? 0, 'mm')}`,
    preview: () => import('../viewport/previews/layers.ts'),
  },
  region: {
    shape: 'square',
    hue: 140,
    summary: (region: Region) =>
      `${spellCount(region.loopStarts.length - 1, 'loop')}, ${spellQuantity(areaOf(region), 'mm²')}`,
    preview: () => import('../viewport/previews/region.ts'),
  },
  voronoi: {
    shape: 'hexagon',
    hue: 130,
    summary: ({ cornerCount, inside, exactCount }: Voronoi) =>
      `${spellCount(inside.length, 'face')} round ${spellCount(cornerCount, 'corner')}, ${spellCount(exactCount, 'exact test')}`,
    preview: () => import('../viewport/previews/voronoi.ts'),
  },
  curves: {
    shape: 'ring',
    hue: 110,
    summary: ({ curveStarts }: Curves) =>
      `${spellCount(curveStarts.length - 1, 'curve')}, ${spellCount(curveStarts.at(-1)!, 'point')}`,
    preview: () => import('../viewport/previews/curves.ts'),
  },
  image: {
    shape: 'cross',
    hue: 335,
    summary: ({ width, height, pixel }: Image) =>
      `${width} × ${height} pixels of ${spellQuantity(pixel, 'mm')}`,
    preview: () => import('../viewport/previews/image.ts'),
  },
  bitmaps: {
    shape: 'bars',
    hue: 335,
    summary: ({ regions, pixel, supports }: Bitmaps) =>
      `${spellCount(regions.length, 'bitmap')} in pixels of ${spellQuantity(pixel, 'mm')}${supports ? ', supported' : ''}`,
    preview: () => import('../viewport/previews/bitmaps.ts'),
  },
  'resin printer': {
    shape: 'circle',
    hue: 300,
    summary: ({ name, pixelsX, pixelsY }: ResinPrinter) => `${name}, ${pixelsX} × ${pixelsY} pixels`,
  },
  toolpath: {
    shape: 'diamond',
    hue: 50,
    summary: ({ roles, widths }: Toolpath) =>
      `${spellCount(roles.length, 'path')}, ${spellCount(widths.length, 'point')}`,
    preview: () => import('../viewport/previews/toolpath.ts'),
  },
  printer: {
    shape: 'hexagon',
    hue: 300,
    summary: ({ name, volume }: Machine) => `${name}, ${spellSize(volume)}`,
  },
  mill: {
    shape: 'square',
    hue: 300,
    summary: ({ name, travel }: Mill) => `${name}, ${travel.join(' × ')} mm`,
  },
  laser: {
    shape: 'diamond',
    hue: 300,
    summary: ({ name, width, depth }: Laser) => `${name}, ${width} × ${depth} mm`,
  },
  tool: {
    shape: 'triangle',
    hue: 5,
    summary: (tool: Tool) => `T${tool.number}, ${describeTool(tool)}`,
    preview: () => import('../viewport/previews/tool.ts'),
  },
  stock: {
    shape: 'square',
    hue: 70,
    summary: ({ box }: Stock) => spellSize(box),
    preview: () => import('../viewport/previews/stock.ts'),
  },
  material: {
    shape: 'ring',
    hue: 5,
    summary: (it: Material) => `${it.name}, nozzle ${it.nozzleTemperature} °C, bed ${it.bedTemperature} °C`,
  },
  file: {
    shape: 'tag',
    hue: 90,
    summary: ({ name, bytes }: FileValue) => `${name}, ${spellBytes(bytes.length)}`,
  },
  report: {
    shape: 'bars',
    summary: ({ figures }: Report) => spellCount(Object.keys(figures).length, 'figure'),
  },
  number: { shape: 'circle', summary: (value: number, { unit }) => spellQuantity(value, unit) },
  vector: {
    shape: 'diamond',
    hue: 275,
    summary: (value: Vector) => value.map((part) => spellNumber(part, 4)).join(', '),
  },
  boolean: { shape: 'square', summary: (value: boolean) => (value ? 'on' : 'off') },
  text: { shape: 'tag', summary: (value: string) => `“${value.slice(0, 80)}”` },
};

const UNKNOWN: ValueType = { shape: 'ring', summary: (value) => typeOf(value) };

export function valueType(type: string): ValueType<unknown> {
  return (own(TYPES, type) ?? UNKNOWN) as ValueType<unknown>;
}

/** The style that gives a socket or wire its type's colour. */
export function typeStyle(port: Port | undefined): string {
  const { hue } = valueType(port?.types[0] ?? '');
  return hue === undefined ? '--hue: 260; --chroma: 0.02' : `--hue: ${hue}; --chroma: 0.15`;
}

const LISTED_ITEMS = 4;

export function summarise({ items, isList }: Flow, port: Port): string {
  const texts = items
    .slice(0, LISTED_ITEMS)
    .map(({ value }) => valueType(typeOf(value)).summary(value, port));
  if (!isList) return texts[0];
  if (items.length === 0) return 'An empty list';
  return `List of ${items.length}: ${texts.join('; ')}${items.length > LISTED_ITEMS ? '; …' : ''}`;
}
