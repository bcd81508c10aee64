import { boxOf, commonBox, sizeOf, unitedBox } from '../../geometry/math/space.ts';
import type { Work } from '../../geometry/work.ts';
import { checkHead } from '../toolpath/strikes.ts';
import { inUsualLayout, type Toolpath } from '../toolpath/toolpath.ts';
import { checkCode, checkStartCode, type Readiness } from './code-guards.ts';
import { MODES } from './controls.ts';
import { DIALECTS } from './dialects.ts';
import { filamentPreset } from './filaments.ts';
import { commandsOf, isPresetProgram, jobOfOrigin } from './foreign.ts';
import { fixed, GcodeText } from './gcode-text.ts';
import { checkTemperatures, checkToolpath, warnIfFloating } from './guards.ts';
import { headNotes, writeFooter, writeHeader } from './host-notes.ts';
import { filamentArea, type Machine, type Material } from './machine.ts';
import { planMoves, type Job } from './moves.ts';
import { instructionsFor, objectsOf, writePlaces, type Objects } from './objects.ts';
import { printerPreset } from './printers.ts';
import { ProgramWriter } from './program.ts';
import { statsOfProgram, type Stats } from './stats.ts';
import { tallyMoves, type Tally } from './tally.ts';
import { fillTemplate } from './template.ts';
import { writeThumbnails, type Codecs } from './thumbnail.ts';

export interface EmitSettings extends Omit<Job, 'machine' | 'material'> {
  readonly machine?: Machine;
  readonly material?: Material;
  /** Without them there is no thumbnail. */
  readonly codecs?: Codecs;
  readonly allowStrikes?: boolean;
  /** Whether a frame is drawn on the bed around the place of the toolpath's obstacles. */
  readonly markPlace?: boolean;
}

export interface Program {
  readonly bytes: Uint8Array;
  /** The offset of the closing comments, which print hosts look for near the end. */
  readonly footerAt: number;
  /** What the machine will do, travel included. */
  readonly moves: Toolpath;
  readonly stats: Stats;
  /** What the user should read first. Each is a sentence, and then perhaps code that is not ours. */
  readonly cautions: string[];
  /** What the user has to do or have at the printer, in the same form. It is no sign of a fault. */
  readonly instructions: string[];
}

const PARK_LIFT = 10;
/** The priming line. From a fine nozzle it is thinner: half of the section at which Klipper aborts. */
const [PRIME_LENGTH, PRIME_SECTION] = [80, 0.29];
const BYTES_PER_MOVE = 32;
const STRIKE_ADVICE = 'Check head shows where. To write it all the same, switch on "Allow strikes".';
const CUSTOM_CODE = 'This graph brings its own start or end G-code. Read it before you print.';
const FOREIGN_CODE =
  "The start and end code are the G-code file's own. Print it only on the printer that it was made for.";

/** Writes a toolpath as a whole program for a printer, or throws if the program could do harm. */
export function emitGcode(given: Toolpath, settings: EmitSettings, work: Work): Program {
  const toolpath = inUsualLayout(given);
  const { origin } = toolpath;
  const job = withinMeans(origin ? jobOfOrigin(toolpath, settings, work) : ownJob(settings), work);
  checkToolpath(toolpath, job);
  const objects = objectsOf(toolpath, job.machine, settings.markPlace ?? true);
  const strike = strikeIn(toolpath, job, work);
  if (strike && !settings.allowStrikes) throw new Error(`${strike} ${STRIKE_ADVICE}`);
  if (!origin && !objects) warnIfFloating(toolpath, work);
  const moves = inUsualLayout(planMoves(toolpath, job));
  const tally = tallyMoves(moves, job);
  const text = new GcodeText(BYTES_PER_MOVE * moves.widths.length);
  const writer = new ProgramWriter(text, moves, job, tally);
  let footerAt: number;
  let lineNumbers: Uint32Array;
  if (origin) {
    lineNumbers = writer.write(work);
    footerAt = text.closingCommentsAt();
  } else {
    const placeholders = placeholdersOf(toolpath, job, objects);
    writeHeader(text, toolpath, job);
    if (objects) writePlaces(text, objects);
    if (settings.codecs) writeThumbnails(text, toolpath, job.machine.thumbnails, settings.codecs);
    const ready = writeStart(text, fillTemplate(job.machine.startCode, placeholders), job, tally);
    lineNumbers = writer.write(work, objects);
    writeEnd(text, fillTemplate(job.machine.endCode, placeholders), job, ready, moves, objects);
    footerAt = text.byteLength;
    writeFooter(text, moves, job, tally);
  }
  const slender = toolpath.headCheck && !origin ? headNotes(toolpath.headCheck.head, job.machine) : [];
  return {
    bytes: text.toBytes(),
    footerAt,
    moves: { ...moves, lineNumbers, headCheck: toolpath.headCheck },
    stats: withNotes(statsOfProgram(job, tally), objects, slender[0]),
    cautions: [strike, cautionOf(toolpath, job)].filter((caution) => caution !== undefined),
    instructions: [slender.join('\n'), objects ? instructionsFor(objects, job.machine) : ''].filter(Boolean),
  };
}

/** A shell has no export dialog, so the report says it too. */
function withNotes(stats: Stats, objects?: Objects, head?: string): Stats {
  const object = objects && `Start with a bare bed. In the pause, fix it at ${objects.places.join('; ')}`;
  return { ...stats, figures: { ...stats.figures, ...(object && { object }), ...(head && { head }) } };
}

/** What Check head has not seen is checked here. Of a program that was read, the head is not known. */
function strikeIn(toolpath: Toolpath, { machine }: Job, work: Work): string | undefined {
  const isSettled = toolpath.headCheck ?? toolpath.origin;
  return (isSettled ? toolpath : checkHead(toolpath, { machine }, work).checked).headCheck?.fault;
}

function ownJob({ machine = printerPreset(), material, ...rest }: EmitSettings): Job {
  material ??= filamentPreset(undefined, machine);
  checkTemperatures(machine, material);
  return { ...rest, machine, material };
}

function withinMeans(job: Job, work: Work): Job {
  if (!job.arcs || job.machine.hasArcs) return job;
  work.warn(`Arcs are written as lines, since the ${job.machine.name} is not known to follow G2 and G3.`);
  return { ...job, arcs: false };
}

function cautionOf(toolpath: Toolpath, job: Job): string | undefined {
  const [{ origin }, { machine }] = [toolpath, job];
  if (origin) {
    if (isPresetProgram(toolpath, job)) return undefined;
    const barriers = origin.barriers.map(
      (barrier) => `\n\n; At line ${barrier.line}\n${commandsOf(barrier)}`,
    );
    const middle = barriers.slice(0, 20).join('') + (barriers.length > 20 ? '\n\n; And more like these' : '');
    return `${FOREIGN_CODE}\n; Start\n${commandsOf(origin.start)}${middle}\n\n; End\n${commandsOf(origin.end)}`;
  }
  if (!machine.hasCustomCode) return undefined;
  return `${CUSTOM_CODE}\n; Start\n${machine.startCode}\n\n; End\n${machine.endCode}`;
}

function placeholdersOf(
  toolpath: Toolpath,
  { machine, material }: Job,
  objects?: Objects,
): Record<string, number> {
  const printed = boxOf(toolpath.positions);
  const box = objects ? commonBox([unitedBox([printed, objects.box]), machine.reach]) : printed;
  const [[minX, minY], [maxX, maxY, maxZ], [sizeX, sizeY]] = [box.min, box.max, sizeOf(box)];
  return {
    nozzleTemperature: material.firstNozzleTemperature,
    bedTemperature: material.firstBedTemperature,
    nozzleDiameter: machine.nozzleDiameter,
    primeFilament:
      (PRIME_LENGTH * Math.min(PRIME_SECTION, 2 * machine.nozzleDiameter * machine.nozzleDiameter)) /
      filamentArea(material),
    ...{ minX, minY, maxX, maxY, maxZ, sizeX, sizeY },
    parkHeight: Math.min(machine.reach.max[2], maxZ + PARK_LIFT),
  };
}

function writeStart(text: GcodeText, code: string[], { machine, material }: Job, tally: Tally): Readiness {
  const ready = checkStartCode('start code', code, machine, material);
  const { hasOneAcceleration, layerCommands } = DIALECTS[machine.dialect];
  const [print, travel] = [machine.printAcceleration, machine.travelAcceleration].map((value) =>
    fixed(value, 0),
  );
  const lines = [';TYPE:Custom', 'G21', ...MODES, 'M107', ...code];
  // Whatever the start code did, the part is printed hot.
  if (!ready.hasWaitedForBed) lines.push(`M190 S${fixed(material.firstBedTemperature, 1)}`);
  if (ready.nozzle !== material.firstNozzleTemperature)
    lines.push(`M109 S${fixed(material.firstNozzleTemperature, 1)}`);
  if (machine.hasCustomCode) lines.push('M107');
  lines.push('G21', ...MODES, hasOneAcceleration ? `M204 S${print}` : `M204 P${print} T${travel}`);
  if (layerCommands) lines.push(layerCommands.total + tally.layers.length);
  for (const line of lines) text.line(line);
  return ready;
}

function writeEnd(
  text: GcodeText,
  code: string[],
  { machine, material }: Job,
  ready: Readiness,
  { positions }: Toolpath,
  objects?: Objects,
): void {
  const [x, y, z] = positions.subarray(-3);
  // The last bead need not be the highest point, though end code may count on that.
  if (objects) text.line(`G1 Z${fixed(objects.clear, 3)} F${fixed(60 * machine.maxSpeed.z, 0)}`);
  const hot = { ...ready, nozzle: material.nozzleTemperature, target: material.nozzleTemperature };
  checkCode('end code', code, machine, hot, { position: [x, y, objects?.clear ?? z], floor: objects?.top });
  // Whatever the user's own end code does, no heater stays on.
  for (const line of [';TYPE:Custom', ...code, ...(machine.hasCustomCode ? ['M104 S0', 'M140 S0'] : [])])
    text.line(line);
}
