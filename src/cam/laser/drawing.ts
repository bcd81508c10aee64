import { curvesOf, type Curves, type CurveTag } from '../../geometry/curves/curves.ts';
import { fixed } from '../machine/gcode-text.ts';
import { roleOf, type Toolpath } from '../toolpath/toolpath.ts';
import { strokesOf, type Stroke } from './moves.ts';

/** Plain ones, which lasers' drivers tell apart. */
const COLORS = ['#ff0000', '#0000ff', '#00ff00', '#ff00ff', '#00ffff', '#ffff00', '#ff8000', '#8000ff'];

/**
 * The burns as a drawing, for a laser's own software, and the power and speed that each colour stands for. Layers are
 * numbered in the order of the work. Cuts get the plain colours first, and what is left over a grey by its power.
 */
export function drawingOf(moves: Toolpath): { curves: Curves; key: string[] } {
  const strokes = [...strokesOf(moves)];
  const isCut = ({ path }: Stroke) => roleOf(moves, path) === 'profile';
  const settingOf = (stroke: Stroke) =>
    `${isCut(stroke) ? 'cut' : 'engrave'} at ${fixed(stroke.power, 1)} % and ${fixed(stroke.speed, 1)} mm/s`;
  const [cuts, all] = [strokes.filter(isCut), [...strokes.filter(isCut), ...strokes]].map((some) => [
    ...new Set(some.map(settingOf)),
  ]);
  if (cuts.length > COLORS.length)
    throw new Error(
      `The cuts have ${cuts.length} settings of power and speed; SVG has colours for ${COLORS.length}.`,
    );
  const colored = all.length > COLORS.length ? cuts : all;
  const layers = new Map<string, string>();
  let [lastCut, turn] = ['', 0];
  const tags = strokes.map((stroke): CurveTag => {
    const setting = settingOf(stroke);
    // A drawing keeps its order only within a layer, so cuts get a new one whenever their setting changes.
    if (isCut(stroke) && setting !== lastCut) [lastCut, turn] = [setting, turn + 1];
    const id = `${turn} ${setting}`;
    if (!layers.has(id)) layers.set(id, `${layers.size + 1} ${setting}`);
    return { layer: layers.get(id)!, color: COLORS[colored.indexOf(setting)] ?? greyOf(stroke.power) };
  });
  const lines = strokes.map(({ first, last }) => moves.positions.subarray(3 * first, 3 * last + 3));
  const key = colored.map((setting, index) => `${COLORS[index]}: ${setting}`);
  if (colored !== all) key.push('Greys: engrave, with black for full power');
  return { curves: { ...curvesOf(lines), tags }, key };
}

function greyOf(power: number): string {
  return `#${Math.round(2.55 * (100 - power))
    .toString(16)
    .padStart(2, '0')
    .repeat(3)}`;
}
