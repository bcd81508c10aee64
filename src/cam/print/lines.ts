import { offset } from '../../geometry/region/clip.ts';
import { hatch, parallelLines } from '../../geometry/region/hatch.ts';
import type { Region } from '../../geometry/region/region.ts';
import { beadSpacing } from '../toolpath/bead.ts';
import type { Stroke, ToolpathBuilder } from '../toolpath/builder.ts';

export interface LinePattern {
  /** The share of the area that the lines cover, from 0 to 1. */
  readonly density: number;
  readonly angle: number;
  /** How far the lines reach into what surrounds the region, in percent of a bead. */
  readonly overlap?: number;
  /** For lines that cross others, whose links already run along the boundary. */
  readonly isUnlinked?: boolean;
}

/** A longer link along the wall would lay more material than the travel that it saves is worth. */
export function longestLinkAt(spacing: number): number {
  return Math.max(12, 2 * spacing);
}

/**
 * Fills a region with a zigzag. The lines stop half a bead short of the boundary and their links run along half
 * of it, which makes up for just that: at full density the beads' volume is the region's.
 */
export function addLines(
  builder: ToolpathBuilder,
  region: Region,
  pattern: LinePattern,
  stroke: Stroke,
): void {
  const spacing = beadSpacing(stroke.width, stroke.height) / pattern.density;
  const longestLink = pattern.isUnlinked ? 0 : longestLinkAt(spacing);
  const lines = parallelLines(pattern.angle, spacing);
  for (const zigzag of hatch(reachIn(region, pattern, stroke), lines, longestLink))
    builder.line(zigzag, stroke);
}

/** The same as a row of settings, in the order of the Ruling in src/wasm/print/lines.ts. */
export function rulingOf(
  { density, angle, overlap = 0, isUnlinked }: LinePattern,
  { layer, z, height, width, speed }: Omit<Stroke, 'role'>,
): number[] {
  const beadRoom = beadSpacing(width, height);
  const spacing = beadRoom / density;
  const longestLink = isUnlinked ? 0 : longestLinkAt(spacing);
  return [layer, z, height, width, angle, spacing, reachOf(beadRoom, overlap), longestLink, speed];
}

/** Where the middle of a bead may go. */
export function reachIn(region: Region, { overlap = 0 }: LinePattern, { width, height }: Stroke): Region {
  return offset(region, reachOf(beadSpacing(width, height), overlap));
}

/** How far beyond a region that is, for beads that lie so far apart. */
function reachOf(spacing: number, overlap: number): number {
  return spacing * (overlap / 100 - 0.5);
}

/** Lines turn by a right angle from each layer to the next, so that they rest on the ones below. */
export function angleOnLayer(angle: number, layer: number): number {
  return angle + 90 * (layer % 2);
}
