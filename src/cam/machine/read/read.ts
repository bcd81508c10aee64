import { MOST_TEXT_LINES, overLimit } from '../../../geometry/limits.ts';
import type { Work } from '../../../geometry/work.ts';
import type { Origin } from '../../toolpath/origin.ts';
import { pathCount, type Toolpath } from '../../toolpath/toolpath.ts';
import type { DialectName } from '../choices.ts';
import type { Command } from '../command.ts';
import { fixed } from '../gcode-text.ts';
import { OWN_PRINTER, type Machine } from '../machine.ts';
import { printerPreset } from '../printers.ts';
import { Reader } from './reader.ts';
import { surveyProgram, type Survey } from './survey.ts';

export interface Reading extends Survey {
  readonly toolpath: Toolpath;
  /** Of the whole program, without heating, homing and pauses. */
  readonly seconds: number;
  /** mm in all beads, the priming line too. */
  readonly filament: number;
}

/** What we follow less well than a machine does. */
const DOUBTS: readonly [RegExp, string][] = [
  [/G0*4[12](?!\d)/, 'cutter compensation is not applied: the path is shown as written.'],
  [/G(76|8[478])(?!\d)/, 'a cycle for tapping, threading or boring is not shown.'],
  [/G(5[12]|68)(?![\d.])|G10\s*L2/, 'a change of the origin, the scale or the rotation is not followed.'],
  [/^M9[78](?!\d)|^O\S+\s+(CALL|WHILE|REPEAT|IF)/, 'a subprogram or loop is not followed.'],
];
const MOVE = /^(G[0-3]|G92)?$/;
const LINES_PER_REPORT = 8192;

export interface ReadSettings {
  /** Overrides what the program says of itself. */
  readonly dialect?: DialectName;
  /**
   * For a mill, in the program's coordinates. With it the tool does not start at the origin: it comes down from above
   * the stock once the program has said where it is.
   */
  readonly stockTop?: number;
}

/** Reads a program for a printer or a mill. */
export function readGcode(text: string, fileName: string, work: Work, settings: ReadSettings = {}): Reading {
  if (text.startsWith('GCDE')) {
    throw new Error(`${fileName} is binary G-code. Export it as text, or convert it in PrusaSlicer.`);
  }
  const lines = text.split(/\r\n?|\n/, MOST_TEXT_LINES + 1);
  if (lines.length > MOST_TEXT_LINES) throw overLimit(MOST_TEXT_LINES, 'lines');
  const survey = surveyProgram(text, lines, settings.dialect);
  const reader = new Reader(lines, survey, settings.stockTop);
  const doubted = new Set<string>();
  for (let index = 0; index < lines.length; index++) {
    if (index % LINES_PER_REPORT === 0) work.progress(index / lines.length);
    try {
      const command = reader.follow(index);
      const doubt = command && doubtAbout(command, lines[index], survey);
      if (!doubt || doubted.has(doubt)) continue;
      doubted.add(doubt);
      work.warn(`In ${fileName}, on line ${index + 1}, ${doubt}`);
    } catch (error) {
      throw new Error(`In ${fileName}, on line ${index + 1}, ${(error as Error).message}`, { cause: error });
    }
  }
  const { toolpath, ...parts } = reader.finish(fileName.replace(/\.[^.]*$/, ''));
  if (pathCount(toolpath) === 0) {
    const which = settings.stockTop === undefined ? '' : ' for a mill, with X, Y and Z all known';
    throw new Error(`${fileName} holds no G-code moves${which}.`);
  }
  if (reader.blindAt) {
    work.warn(
      `In ${fileName}, on line ${reader.blindAt}, the tool is below the top of the stock at a place that the program has not given. Such moves are left out.`,
    );
  }
  const { retraction, travelSpeed, restart, unexplained } = reader.habits.finish();
  if (Math.abs(unexplained) > 0.001 * reader.filament + 0.1) {
    work.warn(
      `In ${fileName}, ${fixed(unexplained, 1)} mm of filament is pushed between beads. The toolpath leaves it out.`,
    );
  }
  const origin: Origin = {
    ...parts,
    id: `${fileName} ${text.length} ${reader.filament} ${reader.clock.count}`,
    flaw: flawOf(reader, survey),
    machine: { ...machineOf(reader, survey), retraction, travelSpeed },
    material: survey.material,
    restart,
    numbersLayers: /^\s*;\s*LAYER\s*:/i.test(lines[survey.partFrom]),
    reportsProgress: reader.reportsProgress,
  };
  const seconds = reader.clock.finish().at(-1)! + reader.dwell;
  return { ...survey, toolpath: { ...toolpath, origin }, seconds, filament: reader.filament };
}

function doubtAbout(
  { name, others, words, code }: Command,
  line: string,
  survey: Survey,
): string | undefined {
  if (MOVE.test(name) || others) {
    // Firmware would stop reading at the comma, so neither reading is safe to assume.
    const comma = /[A-Z]\s*[-+]?\d*,\d+/.exec(code);
    if (comma)
      throw new Error(`"${comma[0]}" has a decimal comma, which machines do not read. Write a point.`);
    if (/[A-Z][-\d.]+e[-+]\d/.test(line))
      return 'a number has an exponent, which machines take for an E word.';
    for (const letter in words)
      if (Number.isNaN(words[letter])) return 'a word has no number, and is left out.';
    if (!survey.laysFilament && (words.A || words.B || words.C)) return 'a rotary axis is not followed.';
    if (!others) return undefined;
  }
  return survey.laysFilament ? undefined : DOUBTS.find(([sign]) => sign.test(code))?.[1];
}

function flawOf({ shiftedAt }: Reader, { laysFilament }: Survey): string | undefined {
  if (!laysFilament) return 'it lays no filament, so it is no program for a printer';
  return shiftedAt === undefined
    ? undefined
    : `G92 moves its origin in the middle of the part, on line ${shiftedAt}`;
}

function machineOf({ tracker, habits, usesArcs }: Reader, { dialect }: Survey): Machine {
  const anywhere = { min: [-Infinity, -Infinity, -Infinity], max: [Infinity, Infinity, Infinity] } as const;
  const { limits, printAcceleration, travelAcceleration } = tracker;
  const statesSpeeds = Object.hasOwn(tracker.settings, 'M203');
  return {
    ...printerPreset(),
    ...limits,
    // Z is never asked for more than the program itself asked.
    maxSpeed: {
      ...limits.maxSpeed,
      z: Math.min(habits.zSpeed || 5, statesSpeeds ? limits.maxSpeed.z : Infinity),
    },
    preset: OWN_PRINTER,
    hasArcs: usesArcs,
    name: "program's own printer",
    dialect,
    volume: anywhere,
    reach: anywhere,
    printAcceleration,
    travelAcceleration,
    startCode: '',
    endCode: '',
  };
}
