// A bead's section is a rectangle with half-round sides.

const ROUNDING = 1 - Math.PI / 4;

/** How far apart neighbouring beads lie when they leave no void: each fills the other's rounded corners. */
export function beadSpacing(width: number, height: number): number {
  return width - Math.min(width, height) * ROUNDING;
}

/** The width of the bead that exactly fills a gap between its neighbours. */
export function widthToFill(gap: number, height: number): number {
  return Math.min(gap + height * ROUNDING, gap / (1 - ROUNDING));
}

export function beadArea(width: number, height: number): number {
  return height * (width - Math.min(width, height) * ROUNDING);
}
