import { ToolpathBuilder } from '../../src/cam/toolpath/builder.ts';
import { isTravel, pathCount, roleOf } from '../../src/cam/toolpath/toolpath.ts';
import { replay } from './beads.ts';
import { runNode } from './nodes.ts';

const STROKE = { role: 'infill', layer: 0, z: 0.2, width: 0.45, height: 0.2, speed: 20 };

/** Flat paths, each as its x, y pairs and what differs from a first-layer infill line. */
export function lines(...paths) {
  const builder = new ToolpathBuilder();
  for (const [points, stroke] of paths) builder.line(new Float64Array(points), { ...STROKE, ...stroke });
  return builder.finish('part');
}

export const ONE_LINE = lines([[10, 10, 110, 10]]);

export async function emit(toolpath, { printer = {}, filament = {}, ...settings } = {}) {
  const machine = settings.machine ?? (await runNode('machine.printer', printer)).machine;
  const { material } = await runNode('machine.filament', { machine, ...filament });
  const made = await runNode('machine.emit', { toolpath, machine, material, ...settings });
  const all = replay(made.gcode.bytes);
  const text = new TextDecoder().decode(made.gcode.bytes);
  return { ...made, machine, material, text, all, part: all.filter(({ type }) => type !== 'Custom') };
}

export function loadGcode(text, settings = {}) {
  const bytes = typeof text === 'string' ? new TextEncoder().encode(text) : text;
  return runNode('path.load', { file: { kind: 'file', name: 'part.gcode', bytes }, ...settings });
}

/** The beads of a toolpath in the given order, without its travel. */
export function reordered(toolpath, order) {
  const builder = new ToolpathBuilder();
  const beads = [...Array(pathCount(toolpath)).keys()].filter((path) => !isTravel(roleOf(toolpath, path)));
  for (const path of order(beads)) {
    builder.startLike(toolpath, path);
    for (let point = toolpath.pathStarts[path]; point < toolpath.pathStarts[path + 1]; point++)
      builder.copyPoint(toolpath, point);
  }
  return builder.finish(toolpath.name);
}

export const reversed = (toolpath) => reordered(toolpath, (paths) => paths.reverse());

/** Each straight bead of a program in absolute XYZ, with the state that it is laid in. It shares no code with the reader. */
export function beadsIn(text) {
  const beads = [];
  const state = { tag: '', tool: 'T0', fan: 0, nozzle: 0, bed: 0, acceleration: 0, feed: 0 };
  let [at, filament, isRelative] = [[0, 0, 0], 0, false];
  for (const line of text.split(/\r?\n/)) {
    if (line.startsWith(';TYPE:')) state.tag = line;
    const [name, ...rest] = line.replace(/;.*/, '').trim().split(/ +/);
    const { X, Y, Z, E, F, S, P } = Object.fromEntries(rest.map((word) => [word[0], Number(word.slice(1))]));
    if (name === 'M82' || name === 'M83' || name === 'G90') isRelative = name === 'M83';
    if (name === 'M106' || name === 'M107') state.fan = S ?? 0;
    if (name === 'M104' || name === 'M109') state.nozzle = S;
    if (name === 'M140' || name === 'M190') state.bed = S;
    if (name === 'M204') state.acceleration = P ?? S ?? state.acceleration;
    if (name === 'G92') filament = E;
    if (/^T\d/.test(name)) state.tool = name;
    if (name !== 'G0' && name !== 'G1') continue;
    const to = [X ?? at[0], Y ?? at[1], Z ?? at[2]];
    const pushed = E === undefined ? 0 : isRelative ? E : E - filament;
    // In the tenths of a mm/min that are written.
    if (F) state.feed = Math.floor(10 * F + 0.1);
    if (pushed > 0 && (to[0] !== at[0] || to[1] !== at[1]))
      beads.push(`${at} to ${to} E${pushed.toFixed(5)} ${Object.values(state).join(' ')}`);
    [at, filament] = [to, filament + pushed];
  }
  return beads;
}

/** The x, y pairs of an arc about a point, from one angle to another in degrees. */
export function arcPoints([x, y], radius, from, to, steps) {
  return Array.from({ length: steps + 1 }, (_, step) => {
    const angle = ((from + ((to - from) * step) / steps) * Math.PI) / 180;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  }).flat();
}

export async function customPrinter(settings) {
  return (await runNode('machine.custom-printer', settings)).machine;
}
