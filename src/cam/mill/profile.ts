import type { Curves } from '../../geometry/curves/curves.ts';
import { loopArea, loopsOf, type Region } from '../../geometry/region/region.ts';
import type { Work } from '../../geometry/work.ts';
import { innerFirst } from '../order/inner-first.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import { spotOf, type Direction } from './clear.ts';
import { Cuts } from './cuts.ts';
import { counted, depthOf, type Depth, type Operation } from './depth.ts';
import { centresAround, centresWithin, marginWithin, warnIfBeyond } from './fit.ts';
import { cutSlot, tracksOf } from './slot.ts';
import { topOf } from './stock.ts';
import { NO_TABS, placeTabs, type Tabs } from './tabs.ts';
import { reversed, Track } from './track.ts';

export interface Profiling extends Operation {
  readonly side: 'outside' | 'inside' | 'on';
  readonly direction: Direction;
  readonly rampAngle: number;
  readonly stockToLeave: number;
  readonly tabs: number;
  readonly tabWidth: number;
  /** Above the stock's bottom. If absent, a third of its thickness, and 2 mm at most. */
  readonly tabHeight?: number;
  readonly tabsInHoles: boolean;
}

interface Edge {
  readonly track: Track;
  /** Whether what it surrounds is waste. */
  readonly isHole: boolean;
}

/** What falls out of a smaller hole is too light to do harm, and tabs would be hard to clean out of it. */
const SHORTEST_HOLE_IN_SPANS = 8;

export function millProfile(shape: Region | Curves, settings: Profiling, work: Work): Toolpath {
  const depth = depthOf(settings, work);
  const edges = edgesOf(shape, depth.radius + settings.stockToLeave, settings, work);
  if (edges.length === 0) throw new Error('There is nothing to cut: the shape is empty.');
  warnIfBeyond(settings.stock, shape, work);
  const cuts = new Cuts(settings.tool, settings.stock);
  const slots = edges.map((edge) => {
    const start = edge.track.at(0);
    return { ...edge, ...tabsOf(edge, depth, settings), box: edge.track.box, start, end: start };
  });
  innerFirst(slots, spotOf(cuts)).forEach(({ track, tabs }, index) => {
    work.progress(index / slots.length);
    cutSlot(cuts, track, 0, { role: 'profile', levels: depth.levels, rampAngle: settings.rampAngle, tabs });
  });
  const loose = slots.filter(({ isLoose }) => isLoose).length;
  if (loose > 0) work.warn(`${counted(loose, 'outline')} too short for a tab, and will come loose.`);
  if (
    slots.some(({ tabs, box }) => tabs.starts.length > 0 && marginWithin(settings.stock, box) <= depth.radius)
  )
    work.warn(
      'The cut runs out at the side of the stock, so tabs may hold on to nothing. Give Stock more margin.',
    );
  return cuts.finish();
}

function edgesOf(
  shape: Region | Curves,
  distance: number,
  { side, direction }: Profiling,
  work: Work,
): Edge[] {
  if (shape.kind === 'curves') {
    if (side !== 'on')
      throw new Error(
        'Curves have no inside or outside. Wire in a region, or set the side to "On the line".',
      );
    return tracksOf(shape).map((track) => ({ track, isHole: false }));
  }
  const centres =
    side === 'on' ? shape : (side === 'outside' ? centresAround : centresWithin)(shape, distance, work);
  // A spindle that turns clockwise climbs on the wall to its right, and a region lies to the left of its loops.
  const turnsBack = (side === 'inside') !== (direction === 'climb');
  return loopsOf(centres).map((loop) => ({
    track: new Track(turnsBack ? reversed(loop) : loop, true),
    isHole: loopArea(loop) < 0 !== (side === 'inside'),
  }));
}

function tabsOf(
  { track, isHole }: Edge,
  depth: Depth,
  settings: Profiling,
): { tabs: Tabs; isLoose: boolean } {
  const { stock, tool, tabWidth } = settings;
  const thickness = topOf(stock) - stock.box.min[2];
  const { tabHeight = Math.min(2, thickness / 3) } = settings;
  const top = stock.box.min[2] + Math.min(tabHeight, thickness);
  const span = tabWidth + tool.diameter;
  const needsHolding = !isHole || (settings.tabsInHoles && track.length >= SHORTEST_HOLE_IN_SPANS * span);
  const isWanted = settings.tabs > 0 && track.isClosed && needsHolding && depth.bottom < top;
  const tabs = isWanted ? placeTabs(track, settings.tabs, span, top) : NO_TABS;
  return { tabs, isLoose: isWanted && tabs.starts.length === 0 };
}
