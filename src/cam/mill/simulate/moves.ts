import { mapPoints, translation } from '../../../geometry/math/space.ts';
import type { Work } from '../../../geometry/work.ts';
import { readGcode } from '../../machine/read/read.ts';
import { isTravel, pathCount, roleOf, type Toolpath } from '../../toolpath/toolpath.ts';
import { topOf, type Milling } from '../stock.ts';
import { describeTool, type Tool } from '../tool.ts';
import { NO_MOVE, type Moves } from './band.ts';

/** A program's moves, brought from the work zero to where the design lies. */
export function readMoves(text: string, fileName: string, { stock, tools }: Milling, work: Work): Toolpath {
  const reading = readGcode(text, fileName, work, { stockTop: topOf(stock) - stock.zero[2] });
  if (reading.laysFilament) throw new Error(`${fileName} is a program for a printer, not for a mill.`);
  const { origin, setups, fans, ...toolpath } = reading.toolpath;
  return {
    ...toolpath,
    positions: mapPoints(toolpath.positions, translation(stock.zero)),
    tools: matchTools(toolpath, tools, fileName),
    milling: { stock, tools },
  };
}

/** For each path, the index of the tool with its T number. */
function matchTools(toolpath: Toolpath, tools: readonly Tool[], fileName: string): Uint8Array {
  checkNumbers(tools);
  const isOneCutter = tools.every(({ number }) => number === tools[0].number);
  const firstNamed = toolpath.tools.find((number) => number > 0);
  return toolpath.tools.map((named, path) => {
    const isCut = !isTravel(roleOf(toolpath, path));
    const number =
      named || (isOneCutter ? tools[0].number : isCut ? undefined : (firstNamed ?? tools[0].number));
    const index = tools.findIndex((tool) => tool.number === number);
    if (index >= 0) return index;
    const line = toolpath.lineNumbers![toolpath.pathStarts[path]];
    throw new Error(
      number === undefined
        ? `${fileName} cuts on line ${line} without naming a tool. Wire in only the one that it is for.`
        : `${fileName} uses tool ${number} on line ${line}, but no tool with that number is wired in.`,
    );
  });
}

function checkNumbers(tools: readonly Tool[]): void {
  if (tools.length === 0) throw new Error('Wire in the tools that the program uses.');
  if (tools.length >= NO_MOVE) throw new Error(`That is ${tools.length} tools; the limit is ${NO_MOVE - 1}.`);
  for (const tool of tools) {
    const [one, other] = [tools.find(({ number }) => number === tool.number)!, tool].map(describeTool);
    if (one !== other) throw new Error(`A ${one} and a ${other} are both tool ${tool.number}.`);
  }
}

export function movesOf(toolpath: Toolpath): Moves {
  const { positions, pathStarts, tools, milling } = toolpath;
  const toolAt = new Uint8Array(positions.length / 3).fill(NO_MOVE);
  const isRapid = new Uint8Array(toolAt.length);
  for (let path = 0; path < pathCount(toolpath); path++) {
    const [first, end] = [pathStarts[path] + 1, pathStarts[path + 1]];
    toolAt.fill(tools[path], first, end);
    if (isTravel(roleOf(toolpath, path))) isRapid.fill(1, first, end);
  }
  return { positions, toolAt, isRapid, tools: milling!.tools };
}
