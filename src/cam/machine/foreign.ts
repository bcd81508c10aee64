import type { Work } from '../../geometry/work.ts';
import type { Passage } from '../toolpath/origin.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import { PRINTERS, type PrinterName } from './choices.ts';
import { checkCode, checkStartCode } from './code-guards.ts';
import { parseCommand } from './command.ts';
import type { EmitSettings } from './emit.ts';
import { filamentPreset } from './filaments.ts';
import { toAscii } from './gcode-text.ts';
import { checkToolpath } from './guards.ts';
import type { Machine } from './machine.ts';
import type { Job } from './moves.ts';
import { printerPreset } from './printers.ts';

/**
 * The job of writing back a program that was read. The program has settled heat, flow and the first layer already.
 * A machine, if one is given, is only what it is checked against and slowed down for.
 */
export function jobOfOrigin(toolpath: Toolpath, { machine, material, arcs }: EmitSettings, work: Work): Job {
  const origin = toolpath.origin!;
  if (origin.flaw)
    throw new Error(`The G-code that this toolpath came from cannot be written back: ${origin.flaw}.`);
  if (material)
    work.warn('The Filament is not used: G-code that was read keeps its own temperatures, fan and flow.');
  if (machine) checkAgainst(machine, toolpath);
  else if (!/^(M109|M116|\w*START\w*)\b/im.test(commandsOf(origin.start))) {
    work.warn("The file's start code never waits for the nozzle to get hot.");
  }
  const { dialect, retraction, travelSpeed } = origin.machine;
  return {
    machine: machine ? { ...machine, dialect, retraction, travelSpeed } : origin.machine,
    material: { ...filamentPreset(), ...origin.material, maxFlow: Infinity },
    firstLayerSpeed: Infinity,
    firstLayerFlow: 1,
    arcs,
  };
}

function checkAgainst(machine: Machine, toolpath: Toolpath): void {
  const { start, barriers, end, setups, material } = toolpath.origin!;
  const ready = checkStartCode("file's start code", start.lines.map(toAscii), machine, material);
  const settings = new Set(setups.flatMap(({ settings }) => Object.values(settings).flat()));
  checkCode('file', [...settings].map(toAscii), machine, ready);
  for (const setup of new Set(toolpath.setups)) {
    const heat = parseCommand(setups[setup].settings.M104?.[0] ?? '')?.words.S;
    if (heat! < machine.nozzleTemperatures[0])
      throw new Error(`The file prints at ${heat} °C, which is too cold for the ${machine.name}.`);
  }
  for (const { lines, before } of [...barriers, end]) {
    // By now the program may have raised the heat without waiting, so only its limits are checked.
    const hot = { ...ready, nozzle: Infinity, target: Infinity };
    checkCode(lines === end.lines ? "file's end code" : 'file', lines.map(toAscii), machine, hot, before);
  }
}

/** What the emitter itself puts around a preset's code. */
const OUR_COMMANDS = /^(G1|G21|G90|M(73|83|10[4679]|140|190|204)|SET_PRINT_STATS_INFO)( |$)/;
const OUR_SETTINGS = ['M104', 'M140', 'M204'];

/**
 * Whether a program is one of ours for a preset, and so brings no code of its own. Its header could claim anything,
 * so this goes by its commands, and by whether it passes all of that printer's checks.
 */
export function isPresetProgram(toolpath: Toolpath, job: Job): boolean {
  const { start, end, barriers, setups } = toolpath.origin!;
  const keys = setups.flatMap(({ settings }) => Object.keys(settings));
  if (barriers.length > 0 || keys.some((key) => !OUR_SETTINGS.includes(key))) return false;
  const [starting, ending] = [start, end].map((passage) => codeIn(commandsOf(passage)));
  return (Object.keys(PRINTERS) as PrinterName[])
    .map((name) => printerPreset(name))
    .some((machine) => {
      const [starts, ends] = [machine.startCode, machine.endCode].map((code) => codeIn(code).map(patternOf));
      const isOurs = (line: string) =>
        OUR_COMMANDS.test(line) || [...starts, ...ends].some((pattern) => pattern.test(line));
      const isLast = (pattern: RegExp, at: number) => pattern.test(ending.at(at - ends.length) ?? '');
      if (![...starting, ...ending].every(isOurs) || !ends.every(isLast)) return false;
      try {
        checkAgainst(machine, toolpath);
        checkToolpath(toolpath, { ...job, machine });
        return true;
      } catch {
        return false;
      }
    });
}

function codeIn(lines: string): string[] {
  return lines
    .replace(/(?<! ) *;.*/g, '')
    .split('\n')
    .filter((line) => !line.startsWith('M73 '));
}

/** A line of a preset's code, with any number for each placeholder. */
function patternOf(line: string): RegExp {
  return new RegExp(`^${line.replaceAll('.', '\\.').replace(/\{\w+\}/g, '-?[\\d.]+')}$`);
}

/** A passage without its lines of comment. */
export function commandsOf({ lines }: Passage): string {
  return lines
    .map((line) => toAscii(line).trim())
    .filter((line) => line !== '' && !line.startsWith(';'))
    .join('\n');
}
