import { eachAxis } from '../../math/space.ts';
import { hitsOf, type Hit } from '../../mesh/ray-hits.ts';
import type { Work } from '../../work.ts';
import type { Survey } from './distances.ts';
import { nodeCount, stridesOf } from './grid.ts';

export interface Votes {
  /** For each node, how many of its rays along the axes find a winding number other than 0. */
  readonly votes: Uint8Array;
  /** Whether every line went in and out by turns: if not, the mesh has holes, or faces inside the solid. */
  readonly isClean: boolean;
}

/** More than half of the six rays. A small hole misleads only the rays that pass through it. */
export const MAJORITY = 4;

/** In cells. Lines pass this far beside the nodes, to miss the edges of a mesh that was drawn on a grid. */
const ASIDE = [1.2345e-5, 2.7183e-5, 0.7071e-5];
/** In cells. Faces that are closer than this touch. */
const TOUCHING = 1e-4;

export async function voteOnInside(survey: Survey, work: Pick<Work, 'spread'>): Promise<Votes> {
  const { counts } = survey;
  const items = [0, 1, 2].flatMap((axis) =>
    Array.from({ length: counts[(axis + 2) % 3] }, (_, level) => ({ axis, level })),
  );
  const sheets = await work.spread(voteOnSheet, items, survey);
  const votes = new Uint8Array(nodeCount(counts));
  const strides = stridesOf(counts);
  items.forEach(({ axis, level }, item) => {
    const [sheet, stride, run] = [sheets[item].votes, strides[axis], counts[axis]];
    for (let line = 0; line < counts[(axis + 1) % 3]; line++) {
      const start = line * strides[(axis + 1) % 3] + level * strides[(axis + 2) % 3];
      for (let node = 0; node < run; node++) votes[start + node * stride] += sheet[line * run + node];
    }
  });
  return { votes, isClean: sheets.every(({ isClean }) => isClean) };
}

/** The votes of the lines along one axis that lie in one plane. */
export function voteOnSheet({ axis, level }: { axis: number; level: number }, survey: Survey): Votes {
  const { hierarchy, counts, origin, spacing } = survey;
  const [run, lines] = [counts[axis], counts[(axis + 1) % 3]];
  const direction = eachAxis((each) => (each === axis ? spacing : 0));
  const votes = new Uint8Array(run * lines);
  let isClean = true;
  for (let line = 0; line < lines; line++) {
    const start = eachAxis(
      (each) => origin[each] + spacing * ([0, line, level][(each + 3 - axis) % 3] + ASIDE[each]),
    );
    const hits = hitsOf(hierarchy, start, direction);
    const total = hits.reduce((sum, { enters }) => sum + (enters ? 1 : -1), 0);
    let winding = 0;
    for (let node = 0, next = 0; node < run && hits.length > 0; node++) {
      for (; next < hits.length && hits[next].along < node; next++) winding += hits[next].enters ? 1 : -1;
      votes[line * run + node] = Number(winding !== 0) + Number(winding !== total);
    }
    isClean &&= total === 0 && hits.every((hit, index) => index === 0 || follows(hit, hits[index - 1]));
  }
  return { votes, isClean };
}

function follows(hit: Hit, before: Hit): boolean {
  return hit.enters !== before.enters && hit.along - before.along > TOUCHING;
}
