import { filled, Indices } from '../arrays';
import { Moves } from './moves';
import { Text } from './text';

// Letters.
const E = 69;
const F = 70;
const I = 73;
const J = 74;
const X = 88;
const Y = 89;
const Z = 90;
// Coordinates go by the micrometre.
const PER_MM: u32 = 1000;
const FILAMENT_PER_MM: u32 = 100000;

/**
 * Writes the lines that move a printer. The host writes all that goes between them, so each call starts a new text, and
 * is told the feed and the count of lines so far. The host reads the first two fields by their order.
 */
export class Writer {
  readonly text: Text = new Text();
  /** For each point, the line of the file that moves to it, counted from 1. */
  readonly lineNumbers: Indices;
  feed: f64 = 0;
  lines: i32 = 0;
  private readonly moves: Moves;
  /** The most filament that firmware pushes in one move, and in one that goes nowhere. */
  private readonly longestPush: f64;
  private readonly longestStillPush: f64;
  private readonly hasFeedInTenths: bool;
  /** Filament that rounding has held back, so that thousands of tiny moves still add up. */
  private owed: f64 = 0;

  constructor(moves: Moves, longestPush: f64, longestStillPush: f64, hasFeedInTenths: bool) {
    this.lineNumbers = filled<i32>(moves.widths.length, 0);
    this.moves = moves;
    this.longestPush = longestPush;
    this.longestStillPush = longestStillPush;
    this.hasFeedInTenths = hasFeedInTenths;
  }

  /** The move that ends at a point. `perVolume` is mm of filament for each mm³ of bead, or 0 for travel. */
  line(point: i32, perVolume: f64): void {
    const text = this.text;
    const p = this.moves.positions;
    const at = 3 * point;
    const isSideways = p[at] !== p[at - 3] || p[at + 1] !== p[at - 2];
    const filament = perVolume > 0 ? this.moves.volumeAt(point) * perVolume : 0;
    const most = isSideways ? this.longestPush : this.longestStillPush;
    const pieces = filament > most ? Math.ceil(filament / most) : 1;
    for (let left = pieces - 1; left >= 0 && !text.spoilt; left--) {
      const back = left > 0 ? left / pieces : 0;
      text.startLine(1);
      if (isSideways) {
        text.word(X, p[at] - back * (p[at] - p[at - 3]), PER_MM);
        text.word(Y, p[at + 1] - back * (p[at + 1] - p[at - 2]), PER_MM);
      }
      const rise = p[at + 2] - p[at - 1];
      if (rise !== 0) text.word(Z, p[at + 2] - back * rise, PER_MM);
      if (perVolume > 0) this.extrude(filament / pieces);
      this.endMove(point);
    }
    this.lineNumbers[point] = this.lines;
  }

  /** One arc for the moves from `first` to `last`, unless it would push too much at once. */
  arc(first: i32, last: i32, i: f64, j: f64, isClockwise: bool, perVolume: f64): bool {
    const text = this.text;
    let filament: f64 = 0;
    for (let point = first + 1; point <= last; point++) filament += this.moves.volumeAt(point) * perVolume;
    if (filament > this.longestPush) return false;
    text.startLine(isClockwise ? 2 : 3);
    text.word(X, this.moves.positions[3 * last], PER_MM);
    text.word(Y, this.moves.positions[3 * last + 1], PER_MM);
    text.word(I, i, PER_MM);
    text.word(J, j, PER_MM);
    this.extrude(filament);
    this.endMove(last);
    this.lineNumbers.fill(this.lines, first + 1, last + 1);
    return true;
  }

  private extrude(filament: f64): void {
    const written = Math.max(0, Math.round((filament + this.owed) * FILAMENT_PER_MM) / FILAMENT_PER_MM);
    this.owed += filament - written;
    this.text.word(E, written, FILAMENT_PER_MM);
  }

  private endMove(point: i32): void {
    // Rounded down, to stay within whichever limit set the speed.
    const speed: f64 = this.moves.speeds[point];
    const feed = Math.max(
      1,
      this.hasFeedInTenths ? Math.floor(600 * speed + 0.1) / 10 : Math.floor(60 * speed + 0.01),
    );
    if (feed !== this.feed) this.text.word(F, (this.feed = feed), 10);
    this.text.endLine();
    this.lines++;
  }
}

// The host cannot call methods.

export function newWriter(
  moves: Moves,
  longestPush: f64,
  longestStillPush: f64,
  hasFeedInTenths: bool,
): Writer {
  return new Writer(moves, longestPush, longestStillPush, hasFeedInTenths);
}

export function startWriting(writer: Writer, point: i32, feed: f64, lines: i32): void {
  writer.text.length = 0;
  writer.feed = feed;
  writer.lines = writer.lineNumbers[point] = lines;
}

/** The moves from one point to a later one. */
export function writeLines(writer: Writer, first: i32, last: i32, perVolume: f64): void {
  for (let point = first + 1; point <= last; point++) writer.line(point, perVolume);
}

export function writeArc(
  writer: Writer,
  first: i32,
  last: i32,
  i: f64,
  j: f64,
  isClockwise: bool,
  perVolume: f64,
): bool {
  return writer.arc(first, last, i, j, isClockwise, perVolume);
}

export function feedAfter(writer: Writer): f64 {
  return writer.feed;
}

export function linesAfter(writer: Writer): i32 {
  return writer.lines;
}
