import { sinCos } from '../../geometry/math/trig.ts';
import type { Cuts } from './cuts.ts';
import type { Track } from './track.ts';

/** On a track so short that a ramp would go along it more often, the ramp gets steeper instead. */
const MOST_LAPS = 12;

export function runFor(drop: number, angle: number): number {
  const [sin, cos] = sinCos(angle);
  return (drop * cos) / sin;
}

/** How far the tool goes along a track to get `drop` deeper. On an open one, it ends where it started. */
export function rampLength(track: Track, drop: number, angle: number): number {
  const wanted = Math.min(runFor(drop, angle), MOST_LAPS * track.length);
  return track.isClosed || wanted === 0
    ? wanted
    : 2 * track.length * Math.ceil(wanted / (2 * track.length) - 1e-6);
}

/** From a place on a track, where the tool is, down to a height. Gives the place at which it arrives. */
export function ramp(cuts: Cuts, track: Track, place: number, to: number, angle: number): number {
  const from = cuts.z;
  const run = rampLength(track, from - to, angle);
  track.walk(place, place + run, (x, y, at) =>
    cuts.cut('entry', x, y, at < place + run ? from + ((to - from) * (at - place)) / run : to),
  );
  return place + run;
}
