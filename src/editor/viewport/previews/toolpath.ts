import { html, nothing } from 'lit';
import { typeOf, type FileValue } from '../../../../runtime/values.ts';
import { machineFor } from '../../../cam/toolpath/meant-for.ts';
import { pathCount, type Toolpath } from '../../../cam/toolpath/toolpath.ts';
import { boxOf, unitedBox } from '../../../geometry/math/space.ts';
import { countUpTo } from '../../../geometry/math/lists.ts';
import { layerRange, layersInView, menu, showUpToLayer, slider, toggle } from '../controls.ts';
import type { Shown, Stage } from '../preview.ts';
import { beadsOf } from './beads.ts';
import { colour, colouringsOf, type Colouring } from './colouring.ts';
import { headShape } from './head.ts';
import { Listing } from './listing.ts';
import { marksOf } from './marks.ts';
import { show as showMesh } from './mesh.ts';

const settings = {
  showsTravel: false,
  showsText: false,
  showsMarks: true,
  showsHead: false,
};

/** Each kind of machine has its own colourings, and so keeps its own choice. */
const chosen = { printer: '', mill: '', laser: '' };

export function show(toolpath: Toolpath, stage: Stage): Shown {
  const { positions, lineNumbers } = toolpath;
  const [kind, colourings] = [machineFor(toolpath), colouringsOf(toolpath)];
  chosen[kind] ||= colourings[0];
  const beads = beadsOf(toolpath, stage);
  const marks = marksOf(toolpath, stage);
  const drawHead = toolpath.headCheck && headShape(toolpath.headCheck.head, stage);
  const obstacles = (toolpath.obstacles ?? []).map((mesh) => showMesh(mesh, { ...stage, siblings: [] }));
  const starts = layerStarts(toolpath);
  const layerCount = starts.length - 1;
  // A print that is ordered beyond layers comes back to each of them, and is stepped through as it is printed.
  const isInLayers = layerCount === new Set(toolpath.layers).size;
  const program = lineNumbers && stage.siblings.find((value): value is FileValue => typeOf(value) === 'file');
  const listing = program && new Listing(program.bytes);
  let colouring: Colouring | undefined;
  /** The point up to which the highest layer in view is drawn. */
  let scrubbed = Infinity;
  /** Of the marked moves, the one at which the head is shown. */
  let strike = 0;

  const inView = () => {
    const [first, last] = layersInView(layerCount);
    const top: [number, number] = [starts[last], (starts[last + 1] ?? 1) - 1];
    return { from: starts[first], top, to: Math.max(top[0], Math.min(scrubbed, top[1])) };
  };
  const coloured = (): Colouring => {
    if (colouring?.name !== chosen[kind])
      beads.recolour((colouring = colour(toolpath, chosen[kind])).colours);
    return colouring!;
  };
  const goToPoint = (point: number) => {
    scrubbed = point;
    showUpToLayer(countUpTo(starts, point) - 1);
    stage.redraw();
  };
  // The first point that this line, or a later one, moves to.
  const goToLine = (line: number) =>
    goToPoint(Math.min(lineNumbers!.length - 1, countUpTo(lineNumbers!, line - 1)));
  const goToStrike = (number: number) => goToPoint(marks!.ends[(strike = number - 1)]);

  return {
    box: unitedBox([boxOf(positions), ...obstacles.map(({ box }) => box)]),
    draw() {
      coloured();
      for (const obstacle of obstacles) obstacle.draw();
      beads.draw(inView().from, inView().to, settings.showsTravel);
      // The way to a layer's first path belongs to that layer.
      if (settings.showsMarks) marks?.draw(inView().from - 1, inView().to);
      const tip = marks && settings.showsMarks ? marks.ends[strike] : settings.showsHead ? inView().to : -1;
      if (tip >= 0) drawHead?.(positions.subarray(3 * tip, 3 * tip + 3));
    },
    controls() {
      const { top, to } = inView();
      return html`${menu(stage, 'Colour', chosen, kind, colourings)}
        ${toggle(stage, 'Travel', settings, 'showsTravel')}
        ${marks ? toggle(stage, `Marked moves (${marks.ends.length})`, settings, 'showsMarks') : nothing}
        ${marks && settings.showsMarks ? html`<span class="stretch short">Strike ${slider(stage, 'Strike', strike + 1, [1, marks.ends.length], goToStrike)}</span>` : nothing}
        ${drawHead && !marks ? toggle(stage, 'Head', settings, 'showsHead') : nothing}
        ${layerRange(stage, layerCount, levelOf(toolpath, top), () => (scrubbed = Infinity), kind !== 'printer' ? 'Steps' : isInLayers ? 'Layers' : 'Runs')}
        <span class="stretch short"
          >Move ${slider(stage, 'Move', to, top, (point) => (scrubbed = point))}</span
        >
        ${listing ? toggle(stage, 'G-code', settings, 'showsText') : nothing}`;
    },
    overlay: () => [
      coloured().legend(settings.showsTravel),
      settings.showsText ? listing?.view(lineNumbers![inView().to], goToLine) : nothing,
    ],
  };
}

/** The Z that names a run of points. A mill's step ends in the air, so it goes by its deepest cut. */
function levelOf(toolpath: Toolpath, [first, last]: readonly [number, number]): number | undefined {
  const [kind, { positions }] = [machineFor(toolpath), toolpath];
  if (kind === 'laser' || positions.length === 0) return undefined;
  return kind === 'mill'
    ? boxOf(positions.subarray(3 * first, 3 * last + 3)).min[2]
    : positions[3 * last + 2];
}

/** The first point of each run of paths on one layer, and then the total. */
function layerStarts(toolpath: Toolpath): number[] {
  const { layers, pathStarts } = toolpath;
  const starts = [];
  for (let path = 0; path < pathCount(toolpath); path++)
    if (layers[path] !== layers[path - 1]) starts.push(pathStarts[path]);
  return [...starts, pathStarts[pathCount(toolpath)]];
}
