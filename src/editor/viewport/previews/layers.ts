import { layersOf, type Layer, type Layers } from '../../../cam/slicing/layers.ts';
import { outlinesOf } from '../../../geometry/curves/curves.ts';
import { boxOf } from '../../../geometry/math/space.ts';
import { layerRange, layersInView } from '../controls.ts';
import { flatShapes } from '../paint.ts';
import type { Shown, Stage } from '../preview.ts';
import { showCurved } from './curved-layers.ts';
import { segmentsOf } from './curves.ts';
import { cornersOf } from './region.ts';

/** Every layer in view as an outline, and the highest of them filled. */
export function show(stack: Layers, stage: Stage): Shown | Promise<Shown> {
  return stack.map ? showCurved(stack, stage) : showFlat(layersOf(stack), stage);
}

function showFlat(layers: readonly Layer[], stage: Stage): Shown {
  const curves = outlinesOf(layers);
  const outlines = flatShapes(stage, 'lines', segmentsOf(curves));
  // A loop of n points has n segments, and so 2n ends: one for each of its coordinates.
  const starts = [0];
  for (const { region } of layers) starts.push(starts.at(-1)! + region.points.length);

  let top: { index: number; draw: ReturnType<typeof flatShapes>; buffer?: { destroy(): void } } | undefined;
  stage.keep({ destroy: () => top?.buffer?.destroy() });
  const fillOf = (index: number) => {
    if (top?.index !== index) {
      top?.buffer?.destroy();
      let buffer: { destroy(): void } | undefined;
      const keep: Stage['keep'] = (resource) => (buffer = resource);
      top = {
        index,
        draw: flatShapes(
          { regl: stage.regl, keep },
          'triangles',
          cornersOf(layers[index].region, layers[index].z),
        ),
        buffer,
      };
    }
    return top.draw;
  };
  return {
    box: boxOf(curves.points),
    draw() {
      if (layers.length === 0) return;
      const [first, last] = layersInView(layers.length);
      fillOf(last)([0.3, 0.78, 0.68, 1]);
      outlines([0.05, 0.58, 0.52, 0.45], starts[first], starts[last + 1]);
    },
    controls: () => layerRange(stage, layers.length, layers[layersInView(layers.length)[1]]?.z ?? 0),
  };
}
