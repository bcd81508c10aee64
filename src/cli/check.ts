import { dirname } from 'node:path';
import { describeProblem, GraphError, messageOf, type Problem } from '../../runtime/errors.ts';
import { planGraph, type Plan } from '../../runtime/evaluate/plan.ts';
import type { FileReference } from '../../runtime/values.ts';
import { loadNodes } from '../headless/custom-nodes.ts';
import { findGraph, readGraph } from '../headless/graph-files.ts';
import { problemsOf } from '../headless/host.ts';
import { InputFiles } from '../headless/inputs.ts';
import { NODES_FLAG, readArguments } from './arguments.ts';
import { EXIT, printable, say } from './terminal.ts';

const USAGE =
  'fabgraph check GRAPH [--nodes FILE]...\n\nFinds wrong names, wires and values, cycles and missing files, and runs no node.';

export async function main(args: string[]): Promise<number> {
  const { flags, operand } = readArguments(args, NODES_FLAG);
  if (flags.help) {
    console.log(USAGE);
    return EXIT.done;
  }
  if (operand === undefined) throw new GraphError('Name the graph to check: fabgraph check GRAPH');
  const path = await findGraph(operand);
  const { catalog } = await loadNodes(flags.nodes);
  const plan = planGraph(await readGraph(path), catalog);
  const { errors, warnings } = problemsOf(plan);
  // A check is stricter than a run: nodes that no output needs count too.
  const problems = [...errors, ...warnings, ...(await fileProblems(plan, new InputFiles(dirname(path))))];
  for (const problem of problems) say('error', describeProblem(problem));
  if (problems.length > 0) return EXIT.wrongCall;
  console.log(printable(`${operand}: no faults in ${plan.steps.size} nodes.`));
  return EXIT.done;
}

async function fileProblems(plan: Plan, files: InputFiles): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const { id, definition, inputs } of plan.steps.values()) {
    for (const [name, port] of Object.entries(definition?.inputs ?? {})) {
      const [source] = inputs[name];
      if (!port.types.includes('file') || !source || !('stored' in source)) continue;
      await files
        .read(source.stored as FileReference)
        .catch((error) => problems.push({ node: id, message: messageOf(error) }));
    }
  }
  return problems;
}
