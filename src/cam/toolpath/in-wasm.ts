import { concat } from '../../geometry/math/lists.ts';
import {
  fieldOf,
  indicesAt,
  numbersAt,
  putIndices,
  putNumbers,
  putSingles,
  singlesAt,
  type Code,
  type Moves,
} from '../../geometry/wasm.ts';
import type { Toolpath } from './toolpath.ts';

type Columns = Pick<Toolpath, 'positions' | 'widths' | 'heights' | 'speeds' | 'sections' | 'pathStarts'>;

export function putMoves(
  code: Code,
  { positions, widths, heights, speeds, sections, pathStarts }: Columns,
): Moves {
  return code.newMoves(
    putNumbers(positions),
    putSingles(widths),
    putSingles(heights),
    putSingles(speeds),
    putNumbers(sections ?? []),
    putIndices(pathStarts),
  );
}

export function takeMoves(moves: Moves): Columns {
  const sections = numbersAt(fieldOf(moves, 4));
  return {
    positions: concat(Float64Array, [numbersAt(fieldOf(moves, 0))]),
    widths: concat(Float32Array, [singlesAt(fieldOf(moves, 1))]),
    heights: concat(Float32Array, [singlesAt(fieldOf(moves, 2))]),
    speeds: concat(Float32Array, [singlesAt(fieldOf(moves, 3))]),
    sections: sections.length > 0 ? concat(Float64Array, [sections]) : undefined,
    pathStarts: concat(Uint32Array, [indicesAt(fieldOf(moves, 5))]),
  };
}
