import { poseMap, type Pose } from '../math/pose.ts';
import { centerOf, inTurn, type Affine } from '../math/space.ts';
import { orientingTurns, type Orientation } from '../mesh/orient.ts';
import type { Work } from '../work.ts';
import { checkPlace, type Asdf } from './asdf.ts';
import { meshAsdf } from './mesh.ts';
import { boxOfAsdf } from './query.ts';

export { meshBrick } from './mesh.ts';

/** The lattice moves as a whole, so nothing is sampled again. */
export function transformAsdf(asdf: Asdf, ...maps: Affine[]): Asdf {
  const place = inTurn(asdf.place, ...maps);
  checkPlace(place);
  return { ...asdf, place };
}

export function poseAsdf(asdf: Asdf, pose: Pose): Asdf {
  return transformAsdf(
    asdf,
    poseMap(pose, () => centerOf(boxOfAsdf(asdf))),
  );
}

export async function orientAsdf(asdf: Asdf, orientation: Orientation, work: Work): Promise<Asdf> {
  const mesh = orientation.layFlat ? await meshAsdf(asdf, {}, work) : undefined;
  return transformAsdf(asdf, ...orientingTurns(orientation, mesh));
}
