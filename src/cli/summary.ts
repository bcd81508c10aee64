import { describeProblem } from '../../runtime/errors.ts';
import type { RunReport } from '../headless/report.ts';
import { printable, printableJson, say, table } from './terminal.ts';

/** Messages go to standard error; the outputs, as text or as the whole report in JSON, to standard output. */
export function printReport(report: RunReport, asJson: boolean): void {
  for (const warning of report.warnings) say('warning', describeProblem(warning));
  for (const error of report.errors) say('error', describeProblem(error));
  if (asJson) console.log(printableJson(report));
  else if (report.errors.length === 0) {
    for (const [name, value] of Object.entries(report.outputs)) printOutput(name, value);
  }
}

function printOutput(name: string, value: unknown): void {
  if (Array.isArray(value) && value.some(isRecord))
    value.forEach((item, index) => printOutput(`${name} ${index + 1}`, item));
  else if (!isRecord(value)) console.log(`${name}: ${printable(spell(value))}`);
  else if (Object.keys(value).join() === 'path') console.log(`${name}: ${printable(spell(value.path))}`);
  else {
    // Tables are left to --json.
    const figures = Object.entries(value).filter(([, figure]) => ![figure].flat().some(isRecord));
    console.log(`${name}:\n${table(figures.map(([label, figure]) => [label, spell(figure)]))}`);
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function spell(value: unknown): string {
  if (Array.isArray(value)) return value.map(spell).join(', ');
  return String(typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(7)) : value);
}
