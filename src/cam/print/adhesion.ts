import { boxOf } from '../../geometry/math/space.ts';
import { fill, offset, unite } from '../../geometry/region/clip.ts';
import { convexHull, loopArea, loopsOf } from '../../geometry/region/region.ts';
import type { Work } from '../../geometry/work.ts';
import { isOverBed, type Machine } from '../machine/machine.ts';
import { layerAt, layerCount, stackOf, type Layer, type Layers } from '../slicing/layers.ts';
import { beadSpacing } from '../toolpath/bead.ts';
import { ToolpathBuilder } from '../toolpath/builder.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';

// What is printed around the part on the first layer.

interface RingSettings {
  readonly lineWidth: number;
  readonly speed: number;
  /** If given, loops that would leave its bed are left out. */
  readonly machine?: Machine;
}

/** Loops around everything on the first layer, to get the flow going before the part starts. */
export function makeSkirt(
  stacks: readonly Layers[],
  settings: RingSettings & { loops: number; distance: number },
  work: Work,
): Toolpath {
  const first = footprintOf(stacks);
  const spacing = beadSpacing(settings.lineWidth, first.thickness);
  const distances = Array.from(
    { length: settings.loops },
    (_, loop) => settings.distance + settings.lineWidth / 2 + loop * spacing,
  );
  return rings(
    'skirt',
    { ...first, region: distances.length > 0 ? convexHull(first.region.points) : first.region },
    distances,
    settings,
    work,
  ).finish(stacks[0].name);
}

/** A flat rim that holds the part down. `footprint` is the first layer with the brim, for a skirt to go around. */
export function makeBrim(
  stacks: readonly Layers[],
  settings: RingSettings & { width: number; gap: number },
  work: Work,
): { toolpath: Toolpath; footprint: Layers } {
  const first = footprintOf(stacks);
  const spacing = beadSpacing(settings.lineWidth, first.thickness);
  const distances = Array.from(
    { length: Math.round(settings.width / spacing) },
    (_, loop) => settings.gap + (loop + 0.5) * spacing,
  );
  // Holes get none: it would be hard to get out of them.
  const filled =
    distances.length > 0 ? fill(loopsOf(first.region).filter((loop) => loopArea(loop) > 0)) : first.region;
  const region = distances.length > 0 ? offset(filled, distances.at(-1)! + spacing / 2, 'round') : filled;
  return {
    toolpath: rings('brim', { ...first, region: filled }, distances, settings, work).finish(stacks[0].name),
    footprint: stackOf(stacks[0].name, [{ ...first, region }], stacks[0].map),
  };
}

/** The lowest layer of all, with whatever any of the stacks has at that height. */
function footprintOf(stacks: readonly Layers[]): Layer {
  const firsts = stacks
    .flatMap((stack) => (layerCount(stack) > 0 ? [layerAt(stack, 0)] : []))
    .sort((a, b) => a.z - b.z);
  if (firsts.length === 0) throw new Error('There are no layers to go around.');
  return {
    ...firsts[0],
    region: unite(...firsts.filter(({ z }) => z === firsts[0].z).map(({ region }) => region)),
  };
}

/** Outermost first, so that the nozzle arrives at the part primed. */
function rings(
  role: 'skirt' | 'brim',
  { z, thickness, region }: Layer,
  distances: readonly number[],
  settings: RingSettings,
  work: Work,
): ToolpathBuilder {
  const { lineWidth: width, speed, machine } = settings;
  const builder = new ToolpathBuilder();
  const loops = distances.toReversed().flatMap((distance) => loopsOf(offset(region, distance, 'round')));
  const onBed = loops.filter((loop) => !machine || isOverBed(machine, boxOf(loop, 2)));
  for (const loop of onBed) builder.loop(loop, { role, layer: 0, z, width, height: thickness, speed });
  if (onBed.length < loops.length)
    work.warn(
      `${loops.length - onBed.length} of ${loops.length} ${role} loops would leave the bed, and were left out.`,
    );
  return builder;
}
