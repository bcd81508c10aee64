import type { Point3 } from '../../../geometry/math/space.ts';

/** With how each reads in a warning. */
export const FAULT_KINDS = {
  gouges: 'The tool cuts into the model',
  shankStrikes: 'The shank strikes the stock',
  holderStrikes: 'The holder strikes the stock',
  rapids: 'A rapid goes through material',
  boardCuts: 'The tool goes too far below the stock',
} as const;

export type FaultKind = keyof typeof FAULT_KINDS;

/** The worst of one move. */
export interface Fault {
  readonly kind: FaultKind;
  /** The point at which the move ends. */
  readonly point: number;
  readonly place: Point3;
  readonly depth: number;
}

/** Faults of one kind on moves that follow each other, with the place and depth of the worst. */
export interface Run {
  readonly line: number;
  lastLine: number;
  worst: Fault;
}

export function runsOf(faults: readonly Fault[], lineNumbers: Uint32Array): Run[] {
  const runs: Run[] = [];
  for (const fault of faults.toSorted((a, b) => a.point - b.point)) {
    const [line, run] = [lineNumbers[fault.point], runs.at(-1)];
    if (!run || line > run.lastLine + 1) runs.push({ line, lastLine: line, worst: fault });
    else [run.lastLine, run.worst] = [line, fault.depth > run.worst.depth ? fault : run.worst];
  }
  return runs;
}
