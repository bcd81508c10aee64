import { checkLimit, MOST_TRIANGLES } from '../../geometry/limits.ts';
import { pack, type Packed, type Size } from '../../geometry/math/packing.ts';
import { boxOf, inTurn, rotation, sizeOf, translation, type Box } from '../../geometry/math/space.ts';
import { joinMeshes, transformMesh, triangleCount, type Mesh } from '../../geometry/mesh/mesh.ts';
import { piecesOf } from '../../geometry/mesh/pieces.ts';
import type { Work } from '../../geometry/work.ts';
import type { Machine } from './machine.ts';
import { centerOnBed, checkFits, warnOfUnits } from './place.ts';
import { printerPreset } from './printers.ts';

export interface ArrangeSettings {
  readonly copies: number;
  /** The least gap between the boxes around two parts. */
  readonly spacing: number;
  /** Whether parts may make a quarter turn, where they would not fit otherwise. */
  readonly turn: boolean;
  /** Whether objects that stand apart in one mesh are parts of their own. */
  readonly separate: boolean;
  readonly machine?: Machine;
}

const MOST_PARTS = 1000;
/** How much larger each patch of bed that is tried is than the one before. */
const GROWTH = 1.04;

/** Stands parts side by side, close together on the middle of the bed, as one mesh. */
export function arrangeOnBed(solids: readonly Mesh[], settings: ArrangeSettings, work: Work): Mesh {
  const { copies, machine = printerPreset() } = settings;
  const originals = (settings.separate ? solids.flatMap(piecesOf) : solids).map((mesh) => ({
    mesh,
    box: boxOf(mesh.positions),
  }));
  checkAmount(solids, originals.length * copies, copies);
  for (const { mesh, box } of originals) {
    const [width, depth, height] = sizeOf(box);
    const room = sizeOf(machine.volume);
    const mustTurn =
      settings.turn && (width > room[0] || depth > room[1]) && width > depth !== room[0] > room[1];
    checkFits(mustTurn ? [depth, width, height] : [width, depth, height], machine, nameOf(mesh, solids));
  }
  for (const mesh of solids) warnOfUnits(sizeOf(boxOf(mesh.positions)), machine, work, nameOf(mesh, solids));

  const parts = originals.flatMap((part) => Array.from({ length: copies }, () => part));
  const spots = findSpots(
    parts.map(({ box }) => box),
    machine,
    settings,
    work,
  );
  const placed = parts.map(({ mesh, box: { min, max } }, index) => {
    const { x, y, isTurned } = spots[index];
    const toOrigin = translation([-min[0], isTurned ? -max[1] : -min[1], -min[2]]);
    return transformMesh(mesh, inTurn(toOrigin, rotation([0, 0, isTurned ? 90 : 0]), translation([x, y, 0])));
  });
  const name = solids.every((solid) => solid.name === solids[0].name) ? solids[0].name : 'plate';
  return centerOnBed(joinMeshes(name, placed), machine);
}

function nameOf(mesh: Mesh, solids: readonly Mesh[]): string | undefined {
  return solids.length > 1 ? `The part "${mesh.name}"` : undefined;
}

function checkAmount(solids: readonly Mesh[], parts: number, copies: number): void {
  if (parts === 0) throw new Error('There are no parts to arrange.');
  checkLimit(parts, MOST_PARTS, 'parts');
  const triangles = copies * solids.reduce((sum, solid) => sum + triangleCount(solid), 0);
  checkLimit(triangles, MOST_TRIANGLES, 'triangles');
}

/** Tries ever larger patches of the bed, so that parts lie close together and leave room for a skirt. */
function findSpots(boxes: readonly Box[], machine: Machine, settings: ArrangeSettings, work: Work): Packed[] {
  // With the spacing added to every part and to the bed, parts may touch each other and the edge.
  const withSpacing = (box: Box): Size => {
    const [width, depth] = sizeOf(box);
    return { width: width + settings.spacing, depth: depth + settings.spacing };
  };
  const [sizes, bed] = [boxes.map(withSpacing), withSpacing(machine.volume)];
  const covered = sizes.reduce((sum, { width, depth }) => sum + width * depth, 0) / (bed.width * bed.depth);
  const tries = settings.turn ? [[false], [false, true], [true, false]] : [[false]];
  for (const turns of tries) {
    for (let share = Math.max(1e-3, Math.sqrt(covered)); share < GROWTH; share *= GROWTH) {
      work.progress(Math.min(1, share));
      const patch = { width: Math.min(1, share) * bed.width, depth: Math.min(1, share) * bed.depth };
      const spots = pack(sizes, patch, turns);
      if (spots) return spots;
    }
  }
  throw new Error(
    `No way was found to fit ${boxes.length} parts on the bed of the ${machine.name}, ${settings.spacing} mm apart. ` +
      'Use fewer parts or less spacing.',
  );
}
