import { heightAt, type Tool } from '../../../cam/mill/tool.ts';
import { regionOf } from '../../../geometry/region/region.ts';
import type { Mesh } from '../../../geometry/mesh/mesh.ts';
import type { Shown, Stage } from '../preview.ts';
import { show as showMesh } from './mesh.ts';

const TIP_STEPS = 16;
const HOLDER_LENGTH = 8;

/** With its shank and the foot of its holder, standing on its tip at the origin. */
export async function show(tool: Tool, stage: Stage): Promise<Shown> {
  const { diameter, fluteLength, shankDiameter, stickOut, holderDiameter } = tool;
  const tip = Array.from({ length: TIP_STEPS + 1 }, (_, step) => {
    const radius = (diameter / 2) * Math.sin((Math.PI * step) / TIP_STEPS / 2);
    return [radius, heightAt(tool, radius)];
  });
  const corners = [
    ...tip,
    [diameter / 2, fluteLength],
    [shankDiameter / 2, fluteLength],
    [shankDiameter / 2, stickOut],
    [holderDiameter / 2, stickOut],
    [holderDiameter / 2, stickOut + HOLDER_LENGTH],
    [0, stickOut + HOLDER_LENGTH],
  ].filter((corner, at, all) => String(corner) !== String(all[at - 1]));
  const { shape } = await stage.run('shape.revolve', {
    profile: regionOf([new Float64Array(corners.flat())]),
  });
  return showMesh(shape as Mesh, stage);
}
