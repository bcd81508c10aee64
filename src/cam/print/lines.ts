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
  const { spacing, longestLink } = spacingOf(pattern, stroke);
  const lines = parallelLines(pattern.angle, spacing);
  for (const zigzag of hatch(reachIn(region, pattern, stroke), lines, longestLink))
    builder.line(zigzag, stroke);
}

/** The same as a row of settings, in the order of the Ruling in src/wasm/print/lines.ts. */
export function rulingOf(pattern: LinePattern, stroke: Omit<Stroke, 'role'>): number[] {
  const { layer, z, height, width, speed } = stroke;
  const { spacing, longestLink } = spacingOf(pattern, stroke);
  return [layer, z, height, width, pattern.angle, spacing, reachOf(pattern, stroke), longestLink, speed];
}

type Bead = Pick<Stroke, 'width' | 'height'>;

function spacingOf(
  { density, isUnlinked }: LinePattern,
  { width, height }: Bead,
): { spacing: number; longestLink: number } {
  const spacing = beadSpacing(width, height) / density;
  return { spacing, longestLink: isUnlinked ? 0 : longestLinkAt(spacing) };
}

/** Where the middle of a bead may go. */
export function reachIn(region: Region, pattern: LinePattern, bead: Bead): Region {
  return offset(region, reachOf(pattern, bead));
}

/** How far beyond a region that is. */
function reachOf({ overlap = 0 }: LinePattern, { width, height }: Bead): number {
  return beadSpacing(width, height) * (overlap / 100 - 0.5);
}

/** Lines turn by a right angle from each layer to the next, so that they rest on the ones below. */
export function angleOnLayer(angle: number, layer: number): number {
  return angle + 90 * (layer % 2);
}
