import { length } from '../../geometry/math/trig.ts';
import type { Track } from './track.ts';

/** Bridges that hold a part in its stock. The tool rises to `top` from each start to `span` further on. */
export interface Tabs {
  /** Places on a closed track, ascending, from 0 to its length. */
  readonly starts: readonly number[];
  readonly span: number;
  readonly top: number;
}

export const NO_TABS: Tabs = { starts: [], span: 0, top: -Infinity };

const TRIALS = 12;

/**
 * About evenly spaced, each moved to the straightest stretch near its place: at a corner the tool swings round the
 * part, so a tab there would hold on by little or nothing. They take half the track at most.
 */
export function placeTabs(track: Track, wanted: number, span: number, top: number): Tabs {
  const count = Math.min(wanted, Math.floor(track.length / (2 * span)));
  const pitch = track.length / count;
  const play = Math.min(pitch / 3, (pitch - span) / 2.2);
  const bendAt = (start: number): number => {
    const [[ax, ay], [bx, by]] = [track.at(start), track.at(start + span)];
    return 1 - length(bx - ax, by - ay) / span;
  };
  const starts = Array.from({ length: count }, (_, tab) => {
    const usual = (tab + 0.5) * pitch - span / 2;
    let best = usual;
    for (let trial = 1; trial <= TRIALS; trial++) {
      for (const start of [usual - (play * trial) / TRIALS, usual + (play * trial) / TRIALS])
        if (bendAt(start) < bendAt(best) - 0.002) best = start;
    }
    return best;
  });
  return { starts, span, top };
}

/** Splits a stretch of track at the tabs' ends. Gives where each piece ends, and the least height allowed on it. */
export function* piecesBetween(
  track: Track,
  { starts, span, top }: Tabs,
  from: number,
  to: number,
): Generator<[end: number, floor: number]> {
  for (
    let lap = track.length * Math.floor(from / track.length);
    starts.length > 0 && lap < to;
    lap += track.length
  ) {
    for (const place of starts) {
      const start = lap + place;
      if (start + span <= from || start >= to) continue;
      if (start > from) yield [start, -Infinity];
      yield [Math.min(to, start + span), top];
      if (start + span >= to) return;
    }
  }
  yield [to, -Infinity];
}
