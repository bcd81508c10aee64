import type { Point3 } from '../../../geometry/math/space.ts';
import type { Stats } from '../../machine/stats.ts';
import { FAULT_KINDS, runsOf, type Fault, type Run } from './faults.ts';

const MOST_ROWS = 20;
const VOLUMES = ['removed', 'remaining', 'leftOnModel', 'leftBeside'];
const LENGTHS = ['cell', 'thickestLeft', 'deepestGouge', 'depth'];
const UNITS = Object.fromEntries([
  ...VOLUMES.map((name) => [name, 'mm³']),
  ...LENGTHS.map((name) => [name, 'mm']),
]);

const round = (value: number): number => Math.round(value * 1000) / 1000 + 0;

/** Each kind of fault that was found has a table, a count of its lines and a warning. Places are from the work zero. */
export function reportOf(
  amounts: Record<string, number>,
  faults: readonly Fault[],
  lineNumbers: Uint32Array,
  zero: Point3,
): { report: Stats; warnings: string[] } {
  const countLines = (some: readonly Fault[]) => new Set(some.map(({ point }) => lineNumbers[point])).size;
  const rowOf = ({ line, lastLine, worst }: Run) => {
    const [x, y, z] = worst.place.map((value, axis) => round(value - zero[axis]));
    return { line, lastLine, x, y, z, depth: round(worst.depth) };
  };
  const figures: Stats['figures'] = { faultyLines: countLines(faults) };
  for (const [name, amount] of Object.entries(amounts)) figures[name] = round(amount);
  const warnings = [];
  for (const [kind, words] of Object.entries(FAULT_KINDS)) {
    const found = faults.filter((fault) => fault.kind === kind);
    if (found.length === 0) continue;
    const [runs, lines] = [runsOf(found, lineNumbers), countLines(found)];
    const deepest = runs.toSorted((a, b) => b.worst.depth - a.worst.depth).slice(0, MOST_ROWS);
    figures[`linesOf${kind[0].toUpperCase()}${kind.slice(1)}`] = lines;
    figures[kind] = deepest.toSorted((a, b) => a.line - b.line).map(rowOf);
    const { depth, point } = deepest[0].worst;
    const where = lines > 1 ? `${lines} lines, first on line ${runs[0].line} and deepest on ` : '';
    warnings.push(`${words} on ${where}line ${lineNumbers[point]}, by ${round(depth)} mm.`);
  }
  return { report: { kind: 'report', figures, units: UNITS }, warnings };
}
