import { Groups } from '../../../geometry/math/groups.ts';
import { boxOf } from '../../../geometry/math/space.ts';
import { surfaceArea } from '../../../geometry/mesh/measure.ts';
import { triangleMesh, type Mesh } from '../../../geometry/mesh/mesh.ts';
import { joinPatches } from '../../../geometry/mesh/patches.ts';
import { isEmpty } from '../../../geometry/region/region.ts';
import { jointsOf, type TrimmedNurbs } from '../../../geometry/surface/nurbs/trimmed.ts';
import type { Surface } from '../../../geometry/surface/surface.ts';
import type { Work } from '../../../geometry/work.ts';
import type { Machine } from '../../machine/machine.ts';
import { printerPreset } from '../../machine/printers.ts';
import { layersOf, stackOf, type Layer, type Layers } from '../../slicing/layers.ts';
import { costOf, gapRange, type Gaps, type Thickness } from './cost.ts';
import { descend, type DescentSettings } from './descend.ts';
import { cheapestBlend, evenBlend, surfacesOf } from './even.ts';
import { topHeights } from './probes.ts';
import type { BlendMap, Stack } from './sheets.ts';
import { rounded, siteOf, type Site } from './site.ts';
import { facetsAt, layersBeside, regionsOf } from './trim.ts';

export interface BlendSettings extends DescentSettings {
  readonly machine?: Machine;
  readonly plane?: number;
}

export interface Blend {
  readonly stack: Layers;
  readonly core: Layers;
  readonly thickness: Mesh;
  readonly stacks: Record<string, number>[];
}

interface Built extends Site, Stack {
  readonly gaps: Gaps;
  readonly steps: number;
}

/** Sort toolpath tells heights apart that differ by this many micrometres. */
const ORDER_STEP = 2;

/** Fills the depth under each top with layers that fade from it to a plane, after Kalsi. The rest stays flat. */
export function blendToPlane(
  flat: Layers,
  { definition }: Surface,
  settings: BlendSettings,
  work: Work,
): Blend {
  if (flat.map) throw new Error('These layers are curved already. A blend needs flat ones.');
  if (definition.form !== 'nurbs')
    throw new Error('Only a NURBS can be blended. Take the surface from Fit NURBS.');
  checkThickness(settings);
  const layers = layersOf(flat);
  const built = meeting(definition.pieces)
    .flatMap((pieces) => siteOrWarning(pieces, layers, settings, work) ?? [])
    .map((site) => build(site, settings, work));
  const core = [...layers];
  for (const { pieces, first, end } of built)
    core.splice(first, end - first, ...layersBeside(pieces, core.slice(first, end)));
  const curved = curvedLayers(built, layers, settings);
  return {
    stack: stackOf(flat.name, curved.layers, curved.map),
    core: stackOf(flat.name, core),
    thickness: paint(flat.name, built),
    stacks: built.map((stack) => figuresOf(stack, settings)),
  };
}

function checkThickness({ thinnest, layerHeight, thickest }: Thickness): void {
  if (layerHeight < thinnest || layerHeight > thickest)
    throw new Error(
      `The layer height (${layerHeight} mm) must lie between the thinnest (${thinnest} mm) and the thickest (${thickest} mm).`,
    );
}

/** Patches that meet share a plane and a number of layers, so that their layers meet too. */
function meeting(pieces: readonly TrimmedNurbs[]): TrimmedNurbs[][] {
  const groups = new Groups(pieces.length);
  for (const joint of jointsOf(pieces.map(({ trim }) => trim))) groups.join(...joint.pieces);
  return pieces
    .map((_, first) => pieces.filter((_, piece) => groups.firstOf(piece) === first))
    .filter((group) => group.length > 0);
}

/** A plane or a count that was asked for and cannot be had is an error. */
function siteOrWarning(
  pieces: readonly TrimmedNurbs[],
  layers: readonly Layer[],
  settings: BlendSettings,
  work: Work,
): Site | undefined {
  const high = boxOf(joinPatches(pieces.map(({ trim }) => trim)).positions).max[2];
  const { z, thickness } = layers.at(-1)!;
  if (high > z + 2 * thickness)
    throw new Error('The surface lies above the layers. Fit it to the solid that was sliced, as it stands.');
  const top = `The top that rises to Z ${rounded(high)}`;
  const site = siteOf(pieces, layers, { ...settings, head: (settings.machine ?? printerPreset()).head });
  if (typeof site === 'string') {
    if ((settings.plane ?? settings.count) !== undefined)
      throw new Error(`${top} cannot be blended: ${site}`);
    work.warn(`${top} stays flat: ${site}`);
    return undefined;
  }
  if (site.cut)
    work.warn(`${top} is curved only above Z ${rounded(site.cut.height)}. For all of it, ${site.cut.why}`);
  return site;
}

function build(site: Site, settings: BlendSettings, work: Work): Built {
  const { pieces, probes, plane, counts } = site;
  const depths = topHeights(pieces).map((height) => height - plane);
  const even = cheapestBlend(probes, depths, counts, settings);
  const { gaps, history } = descend(pieces, probes, even, settings, work);
  return { ...site, gaps, surfaces: surfacesOf(plane, gaps), steps: history.length - 1 };
}

/** Each layer's flat height is that which it has where its stack keeps pace, or just above if that is taken. */
function curvedLayers(
  built: readonly Built[],
  flat: readonly Layer[],
  settings: BlendSettings,
): { layers: Layer[]; map: BlendMap } {
  const taken = new Set(flat.flatMap(({ z }) => [-1, 0, 1].map((near) => Math.round(1000 * z) + near)));
  const claim = (z: number) => {
    let micrometres = ORDER_STEP * Math.round((1000 * z) / ORDER_STEP);
    while (taken.has(micrometres)) micrometres += ORDER_STEP;
    taken.add(micrometres);
    return micrometres / 1000;
  };
  const placed = built.flatMap(({ pieces, surfaces, gaps, plane, pace, first, end }, stack) => {
    const heights = surfacesOf(plane, evenBlend(Float64Array.of(pace), gaps.length, settings));
    return regionsOf(pieces, surfaces, flat.slice(first, end))
      .map((region, at) => ({
        layer: { z: claim(heights[at + 1][0]), thickness: settings.layerHeight, region },
        place: [stack, at + 1] as const,
      }))
      .filter(({ layer }) => !isEmpty(layer.region));
  });
  const stacks = built.map(({ pieces, surfaces }) => ({ pieces, surfaces }));
  return {
    layers: placed.map(({ layer }) => layer),
    map: { kind: 'blend', stacks, places: placed.map(({ place }) => place) },
  };
}

function paint(name: string, built: readonly Built[]): Mesh {
  const { positions, triangles } = joinPatches(built.map((it) => facetsAt(it.pieces, it.surfaces.at(-1)!)));
  const lowest = joinPatches(built.map(({ pieces, gaps }) => facetsAt(pieces, gaps[0]))).positions;
  const values = Float32Array.from(lowest.filter((_, at) => at % 3 === 2));
  return {
    ...triangleMesh(name, positions, triangles),
    paint: { title: 'Layer thickness', unit: 'mm', values },
  };
}

function figuresOf(built: Built, settings: BlendSettings): Record<string, number> {
  const { pieces, probes, plane, gaps, counts, steps } = built;
  const [thinnest, thickest] = gapRange(probes, gaps);
  return {
    area: pieces.reduce((sum, { trim }) => sum + surfaceArea(trim.positions, trim.triangles), 0),
    plane,
    layers: gaps.length,
    fewestLayers: counts[0],
    mostLayers: counts.at(-1)!,
    thinnest,
    thickest,
    cost: costOf(probes, gaps, settings),
    steps,
  };
}
