import { layersOf, type Layers } from '../../../cam/slicing/layers.ts';
import type { Curves } from '../../../geometry/curves/curves.ts';
import { boxOf, unitedBox, type Box } from '../../../geometry/math/space.ts';
import type { Mesh } from '../../../geometry/mesh/mesh.ts';
import { layerRange, layersInView } from '../controls.ts';
import { flatShapes } from '../paint.ts';
import type { Shown, Stage } from '../preview.ts';
import { segmentsOf } from './curves.ts';
import { litSurface } from './mesh.ts';

/** Layers that have a map, where they really lie. Workers follow the map. */
export async function showCurved(stack: Layers, stage: Stage): Promise<Shown> {
  const layers = layersOf(stack);
  const curves = (await stage.run('curves.outline', { shape: stack })).curves as Curves;
  const outlines = flatShapes(stage, 'lines', segmentsOf(curves));
  // A curve of n points has n - 1 segments, each with two ends.
  const starts = [0];
  let loops = 0;
  for (const { region } of layers) {
    loops += region.loopStarts.length - 1;
    starts.push(2 * (curves.curveStarts[loops] - loops));
  }
  const top = new TopLayer(stack, stage);
  if (layers.length > 0) await top.fetch(layersInView(layers.length)[1]);
  return {
    box: unitedBox([boxOf(curves.points), ...(top.box ? [top.box] : [])]),
    draw() {
      if (layers.length === 0) return;
      const [first, last] = layersInView(layers.length);
      top.draw(last);
      outlines([0.05, 0.58, 0.52, 0.45], starts[first], starts[last + 1]);
    },
    controls: () => layerRange(stage, layers.length, undefined),
  };
}

/** The filled layer. One is asked for at a time, so a slider that is dragged builds no queue. */
class TopLayer {
  box: Box | undefined;
  readonly #stack: Layers;
  readonly #stage: Stage;
  #index = -1;
  #isBusy = false;
  #draw: (() => void) | undefined;
  #buffers: { destroy(): void }[] = [];

  constructor(stack: Layers, stage: Stage) {
    this.#stack = stack;
    this.#stage = stage;
    stage.keep({ destroy: () => this.#clear() });
  }

  draw(index: number): void {
    if (index === this.#index) this.#draw?.();
    else if (!this.#isBusy) void this.fetch(index).then(() => this.#stage.redraw());
  }

  /** If that fails, the outlines stand alone. */
  async fetch(index: number): Promise<void> {
    this.#isBusy = true;
    const inputs = { layers: this.#stack, layer: index + 1 };
    const picked = await this.#stage.run('layers.pick', inputs).catch(() => undefined);
    this.#clear();
    [this.#index, this.#isBusy] = [index, false];
    const surface = picked?.surface as Mesh | undefined;
    if (!surface?.corners.length) return;
    const keep: Stage['keep'] = (buffer) => (this.#buffers.push(buffer), buffer);
    this.box = boxOf(surface.positions);
    this.#draw = litSurface({ regl: this.#stage.regl, keep }, surface, [0.3, 0.78, 0.68]);
  }

  #clear(): void {
    for (const buffer of this.#buffers.splice(0)) buffer.destroy();
    this.#draw = undefined;
  }
}
