import type { Problem } from '../../runtime/errors.ts';
import type { Status, StepResult } from '../../runtime/evaluate/evaluator.ts';
import { stepsBehind, type Plan } from '../../runtime/evaluate/plan.ts';
import { typeOf, type Report } from '../../runtime/values.ts';

export interface NodeReport {
  /** Inside a group, `group/node`. */
  id: string;
  type: string;
  status: Status;
  ms: number;
}

export interface RunReport {
  /** Files as `{ path }`; numbers, text and reports as they are; lists as arrays. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the shape depends on the graph, as with JSON.parse
  outputs: Record<string, any>;
  /** Every node that the outputs depend on, each after those that feed it. */
  nodes: NodeReport[];
  warnings: Problem[];
  /** If there are any, no file was written. */
  errors: Problem[];
}

export function reportOf(plan: Plan, results: ReadonlyMap<string, StepResult>): RunReport {
  const report: RunReport = { outputs: {}, nodes: [], warnings: [], errors: [] };
  for (const id of inFeedingOrder(plan, results)) {
    const { status, ms, warnings, error } = results.get(id)!;
    report.nodes.push({ id, type: plan.steps.get(id)!.type, status, ms: Math.round(ms * 10) / 10 });
    report.warnings.push(...warnings.map((message) => ({ node: id, message })));
    if (error !== undefined) report.errors.push({ node: id, message: error });
  }
  return report;
}

/** By depth and then by id, so that the order does not depend on which thread finished first. */
function inFeedingOrder(plan: Plan, results: ReadonlyMap<string, StepResult>): string[] {
  const depths = new Map<string, number>();
  for (const id of results.keys()) {
    const feeders = stepsBehind(Object.values(plan.steps.get(id)!.inputs));
    depths.set(
      id,
      feeders.reduce((depth, feeder) => Math.max(depth, depths.get(feeder)! + 1), 0),
    );
  }
  return [...depths.keys()].sort((a, b) => depths.get(a)! - depths.get(b)! || (a < b ? -1 : 1));
}

/** The outputs, with each file's path filled in. */
export function withPaths(
  outputs: RunReport['outputs'],
  files: readonly { readonly output: string }[],
  paths: readonly string[],
): RunReport['outputs'] {
  const entries = Object.entries(outputs).map(([name, value]) => {
    const own = files.flatMap(({ output }, index) => (output === name ? [{ path: paths[index] }] : []));
    return [name, own.length === 0 ? value : Array.isArray(value) ? own : own[0]];
  });
  return Object.fromEntries(entries);
}

/** A copy that the caller may keep. Geometry has no place in a report, and stands there by its type alone. */
export function reportedValue(value: unknown): unknown {
  if (typeOf(value) === 'report') return structuredClone((value as Report).figures);
  return holdsArrays(value) ? { type: typeOf(value) } : structuredClone(value);
}

export function holdsArrays(value: unknown): boolean {
  return (
    typeof value === 'object' &&
    value !== null &&
    (ArrayBuffer.isView(value) || Object.values(value).some(holdsArrays))
  );
}
