import type { Curves } from '../../geometry/curves/curves.ts';
import { statsOfCuts, type CutProgram } from '../cnc/moves.ts';
import { fixed } from '../machine/gcode-text.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import { drawingOf } from './drawing.ts';
import { epilogSpeed, writeEpilog } from './epilog.ts';
import { writeGrbl } from './grbl.ts';
import { USUAL_LASER, type Laser } from './laser.ts';
import { planLaserMoves, strokesOf } from './moves.ts';

export interface LaserSettings {
  readonly laser?: Laser;
  readonly arcs?: boolean;
  writeSvg(curves: Curves): Uint8Array;
}

const OPENING =
  'Stay with the laser while it runs. This job has not been run on a machine: try it on scrap first.';
/** An Epilog's whole percents may make a burn slower than was asked by this factor. */
const MOST_SLOWING = 1.25;

/** Writes a toolpath as a whole job for a laser, or throws if the job could do harm. */
export function emitLaser(
  toolpath: Toolpath,
  { laser = USUAL_LASER, arcs = true, writeSvg }: LaserSettings,
): CutProgram {
  const moves = planLaserMoves(toolpath, laser);
  const { maxSpeed, acceleration, controller } = laser;
  const area = describeArea(moves);
  const { figures, units } = statsOfCuts(moves, { maxSpeed: { xy: maxSpeed, z: maxSpeed }, acceleration });
  const stats = { kind: 'report', figures: { machine: laser.name, burns: area, ...figures }, units } as const;
  const told = (...lines: string[]) => ({ stats, moves, instructions: [[OPENING, ...lines].join('\n')] });
  const place = `Burns: ${area}, from the front left corner of the bed`;
  if (controller === 'svg') {
    const { curves, key } = drawingOf(moves);
    const advice = 'The kerf and the passes are in the lines already. Have the software keep their order.';
    return { bytes: writeSvg(curves), ending: 'svg', ...told(advice, ...key) };
  }
  if (controller === 'epilog') {
    checkEpilogSpeeds(moves, laser);
    const speeds = `Speeds: in percent, with ${maxSpeed} mm/s taken as 100`;
    return { bytes: writeEpilog(moves, laser), ending: 'epi', ...told(place, speeds) };
  }
  const { bytes, lineNumbers } = writeGrbl(moves, laser, arcs, area);
  return {
    ...told(`Settings: $32=1 for laser mode, and $30=${laser.fullPower}`, place),
    bytes,
    ending: 'nc',
    commentsAt: bytes.length,
    moves: { ...moves, lineNumbers },
  };
}

function checkEpilogSpeeds(moves: Toolpath, laser: Laser): void {
  for (const speed of new Set(moves.speeds)) {
    const written = (epilogSpeed(speed, laser) * laser.maxSpeed) / 100;
    if (speed > MOST_SLOWING * written)
      throw new Error(
        `The ${laser.name} takes speeds in whole percents, which would slow ${fixed(speed, 2)} mm/s to ${fixed(written, 2)}.`,
      );
  }
}

function describeArea(moves: Toolpath): string {
  const [min, max] = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ];
  for (const { first, last } of strokesOf(moves)) {
    for (let at = 3 * first; at <= 3 * last; at += 3) {
      for (let axis = 0; axis < 2; axis++) {
        min[axis] = Math.min(min[axis], moves.positions[at + axis]);
        max[axis] = Math.max(max[axis], moves.positions[at + axis]);
      }
    }
  }
  if (min[0] > max[0]) throw new Error('There is nothing to burn: every move is shorter than 0.001 mm.');
  return ['X', 'Y']
    .map((name, axis) => `${name} ${fixed(min[axis], 2)} to ${fixed(max[axis], 2)}`)
    .join(', ');
}
