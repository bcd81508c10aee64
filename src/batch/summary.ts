import { dirname, relative, sep } from 'node:path';
import { describeProblem, type Problem } from '../../runtime/errors.ts';
import { freeName, own } from '../../runtime/names.ts';
import type { Ports } from '../../runtime/ports.ts';
import type { RowReport } from './batch.ts';
import { writeCsv, type Cell } from './csv.ts';
import type { Row } from './rows.ts';

export interface SummaryOptions {
  /** Paths are given from here. */
  readonly folder: string;
  readonly inputs: Ports;
  readonly separator: ',' | ';';
}

type Cells = [heading: string, cell: Cell][];

/** Longer lists, and tables, are left to the JSON report. */
const LONGEST_LIST = 16;

/** A line for each row. It holds no times of day or of running, so equal batches give equal summaries. */
export function summaryOf(
  rows: readonly Row[],
  reports: readonly RowReport[],
  options: SummaryOptions,
): string {
  const spell = (problems: readonly Problem[]) => problems.map(describeProblem).join(' ');
  const parts: Cells[][] = [
    reports.map(({ name, status }) => Object.entries({ row: name, status })),
    reports.map(({ inputs }) =>
      Object.entries(inputs).map(([name, value]) => [name, inputCell(name, value, options)]),
    ),
    rows.map(({ notes = {} }) => Object.entries(notes)),
    reports.map(({ outputs }) =>
      Object.entries(outputs).flatMap(([name, value]) => outputCells(name, value, options.folder)),
    ),
    reports.map(({ warnings, errors }) =>
      Object.entries({ warnings: spell(warnings), errors: spell(errors) }),
    ),
  ];
  const header: string[] = [];
  const records: Cell[][] = rows.map(() => []);
  for (const part of parts) {
    const headings = [...new Set(part.flatMap((cells) => cells.map(([heading]) => heading)))];
    for (const heading of headings) header.push(freeName(heading, (taken) => header.includes(taken)));
    part.forEach((cells, index) => {
      const byHeading = new Map(cells);
      records[index].push(...headings.map((heading) => byHeading.get(heading)));
    });
  }
  return writeCsv([header, ...records], options.separator);
}

function inputCell(name: string, value: unknown, { inputs, folder }: SummaryOptions): Cell {
  if (own(inputs, name)?.types[0] === 'file' && typeof value === 'string') return wayTo(value, folder);
  return Array.isArray(value) ? value.join(' ') : (value as Cell);
}

function outputCells(name: string, value: unknown, folder: string, depth = 0): Cells {
  if (typeof value !== 'object' || value === null) return [[name, value as Cell]];
  if (depth === 0 && isFile(value)) return [[name, wayTo(value.path, folder)]];
  if (depth === 0 && Array.isArray(value) && isFile(value[0])) {
    return [[name, wayTo(value.length > 1 ? dirname(value[0].path) : value[0].path, folder)]];
  }
  const isList = Array.isArray(value);
  const isTable = isList && depth > 0 && value.some((item) => typeof item === 'object');
  if (isTable || depth > 2 || (isList && value.length > LONGEST_LIST)) return [];
  return Object.entries(value).flatMap(([key, inner]) =>
    outputCells(`${name}.${isList ? Number(key) + 1 : key}`, inner, folder, depth + 1),
  );
}

function isFile(value: unknown): value is { path: string } {
  return Object.keys(Object(value)).join() === 'path' && typeof Object(value).path === 'string';
}

function wayTo(path: string, folder: string): string {
  return relative(folder, path).replaceAll(sep, '/');
}
