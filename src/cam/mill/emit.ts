import { boxOf, sizeOf } from '../../geometry/math/space.ts';
import { statsOfCuts, type CutProgram } from '../cnc/moves.ts';
import { fixed } from '../machine/gcode-text.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import { checkCuts, checkTravel } from './guards.ts';
import { USUAL_MILL, type Mill } from './mill.ts';
import { cuttersOf, describeStock, describeZero, writeMillProgram } from './program.ts';
import type { Milling } from './stock.ts';
import { describeTool } from './tool.ts';
import { planMillMoves } from './travel.ts';

export interface MillProgram extends CutProgram {
  /** The same job as a program for each stretch between tool changes. Labels tell their order and tool. */
  readonly byTool: readonly { readonly label: string; readonly bytes: Uint8Array }[];
}

/** Writes a toolpath as a whole program for a mill, or throws if the program could do harm. */
export function emitMill(toolpath: Toolpath, mill: Mill = USUAL_MILL, arcs = true): MillProgram {
  const milling = toolpath.milling!;
  checkCuts(toolpath, milling, mill);
  const stretches = betweenToolChanges(toolpath, milling);
  const write = (paths: readonly number[]) => {
    const moves = planMillMoves(toolpath, paths, milling, mill);
    checkTravel(moves, mill);
    return { moves, ...writeMillProgram(moves, milling, mill, arcs) };
  };
  const { moves, bytes, lineNumbers, waits } = write(stretches.flat());
  const { figures, units } = statsOfCuts(moves, mill, waits);
  const setup = {
    machine: mill.name,
    stock: describeStock(milling.stock),
    workZero: describeZero(milling.stock),
    tools: cuttersOf(moves, milling).map((tool) => ({ tool: `T${tool.number}`, cutter: describeTool(tool) })),
    toolChanges: stretches.length - 1,
  };
  return {
    bytes,
    ending: mill.controller === 'linuxcnc' ? 'ngc' : 'nc',
    commentsAt: bytes.length,
    moves: { ...moves, lineNumbers },
    stats: { kind: 'report', figures: { ...setup, ...figures }, units },
    instructions: [instructionsFor(moves, milling, mill, stretches.length > 1)],
    byTool: stretches.map((paths, index) => ({
      label: `${index + 1}-T${milling.tools[toolpath.tools[paths[0]]].number}`,
      bytes: stretches.length > 1 ? write(paths).bytes : bytes,
    })),
  };
}

function betweenToolChanges({ tools }: Toolpath, milling: Milling): number[][] {
  const stretches: number[][] = [];
  tools.forEach((index, path) => {
    if (milling.tools[index].number !== milling.tools[tools[path - 1]]?.number) stretches.push([]);
    stretches.at(-1)!.push(path);
  });
  return stretches;
}

function instructionsFor(moves: Toolpath, milling: Milling, mill: Mill, changesTools: boolean): string {
  const { stock } = milling;
  const [x, y] = sizeOf(boxOf(moves.positions)).map((span) => fixed(span, 0));
  const lines = [
    'Set the mill up as this program expects. It has not been run on a machine: try it in the air first.',
    `Stock: ${describeStock(stock)}`,
    `Work zero: ${describeZero(stock)}`,
    `Clamps: clear of the ${x} x ${y} mm that the tool covers, or under ${stock.safeHeight} mm high and clear of the cuts`,
    ...cuttersOf(moves, milling).map((tool) => `Tool ${tool.number}: ${describeTool(tool)}`),
  ];
  if (mill.controller === 'linuxcnc')
    return [...lines, "The tool table must hold each tool's length."].join('\n');
  lines.push(`Settings: $32=0, and $30=${mill.fullSpeed ?? mill.maxRpm}`);
  if (changesTools) {
    lines.push(
      'GRBL cannot jog while it pauses for a tool, so all tools must stick out equally far.',
      'If they do not, run the files of "G-code by tool" in turn, and set Z zero for each.',
    );
  }
  return lines.join('\n');
}
