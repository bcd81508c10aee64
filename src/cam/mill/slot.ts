import { isClosedLine, linesOf, loopOf, type Curves } from '../../geometry/curves/curves.ts';
import { loopsOf, type Region } from '../../geometry/region/region.ts';
import type { Work } from '../../geometry/work.ts';
import type { CuttingRole, Toolpath } from '../toolpath/toolpath.ts';
import { nearestFirst, spotOf } from './clear.ts';
import { Cuts } from './cuts.ts';
import { depthOf, type Operation } from './depth.ts';
import { ramp, rampLength, runFor } from './entry.ts';
import { warnIfBeyond } from './fit.ts';
import { topOf } from './stock.ts';
import { NO_TABS, piecesBetween, type Tabs } from './tabs.ts';
import { Track } from './track.ts';

export interface Slot {
  readonly role: CuttingRole;
  readonly levels: readonly number[];
  readonly rampAngle: number;
  readonly tabs?: Tabs;
}

/** Follows a track at each level in turn, without leaving it. An open one is cut to and fro, from either end. */
export function cutSlot(cuts: Cuts, track: Track, start: number, slot: Slot): void {
  const { role, levels, rampAngle, tabs = NO_TABS } = slot;
  let [place, height] = [start, topOf(cuts.stock)];

  /** Goes on by `run`, and on the way down to `level`, where no tab stands. */
  const advance = (role: CuttingRole, run: number, level: number): void => {
    const [from, above] = [place, height];
    const heightAt = (at: number) =>
      at < from + run ? above + ((level - above) * (at - from)) / run : level;
    for (const [end, floor] of piecesBetween(track, level < tabs.top ? tabs : NO_TABS, from, from + run)) {
      cuts.cut(role, cuts.x, cuts.y, Math.max(floor, heightAt(place)));
      track.walk(place, end, (x, y, at) => cuts.cut(role, x, y, Math.max(floor, heightAt(at))));
      place = end;
    }
    height = level;
  };

  cuts.start(...track.at(place));
  cuts.cut('entry', cuts.x, cuts.y, height);
  levels.forEach((level, index) => {
    if (track.isClosed) {
      const run = rampLength(track, height - level, rampAngle);
      advance('entry', run, level);
      // A ramp that goes all the way round runs on into the next one, as a helix.
      if (run < track.length || index === levels.length - 1) advance(role, track.length, level);
    } else {
      rampAtEnd(cuts, track, place, level, rampAngle);
      height = level;
      advance(role, track.length, level);
    }
    cuts.layer++;
  });
}

/** Down along the first stretch of an open track, and back. */
function rampAtEnd(cuts: Cuts, track: Track, place: number, to: number, angle: number): void {
  const points = [cuts.x, cuts.y];
  track.walk(place, place + Math.min(track.length, runFor(cuts.z - to, angle) / 2), (x, y) =>
    points.push(x, y),
  );
  ramp(cuts, new Track(new Float64Array(points), false), 0, to, angle);
}

/** Lines as they are seen from above. */
export function tracksOf(shape: Region | Curves): Track[] {
  if (shape.kind === 'region') return loopsOf(shape).map((loop) => new Track(loop, true));
  return linesOf(shape).map((line) => new Track(loopOf(line), isClosedLine(line)));
}

/** Nearest first, each from its nearest point or end. */
export function cutSlots(cuts: Cuts, tracks: readonly Track[], slot: Slot, work: Work): void {
  let done = 0;
  for (const track of nearestFirst(cuts, tracks)) {
    work.progress(done++ / tracks.length);
    const { place } = track.nearest(spotOf(cuts));
    cutSlot(
      cuts,
      track,
      track.isClosed ? place : track.length * (Math.round(place / track.length) || 0),
      slot,
    );
  }
}

export function engrave(
  shape: Region | Curves,
  settings: Operation & { rampAngle: number },
  work: Work,
): Toolpath {
  const tracks = tracksOf(shape);
  if (tracks.length === 0) throw new Error('There is nothing to engrave: the shape is empty.');
  warnIfBeyond(settings.stock, shape, work);
  const cuts = new Cuts(settings.tool, settings.stock);
  cutSlots(
    cuts,
    tracks,
    { role: 'engrave', ...depthOf(settings, work), rampAngle: settings.rampAngle },
    work,
  );
  return cuts.finish();
}
