import { lengthened, room } from '../arrays';

const NEWLINE: u8 = 10;
const SPACE: u8 = 32;
const MINUS: u8 = 45;
const POINT: u8 = 46;
const ZERO: u32 = 48;
/** Firmware reads numbers in single precision, so anything near this is a fault anyway. */
const LARGEST: f64 = 2e9;
const LONGEST_LINE = 160;

/** Lines of G-code, with numbers spelt as the host's GcodeText spells them. */
export class Text {
  bytes: StaticArray<u8> = room<u8>(1 << 16);
  length: i32 = 0;
  /** The letter of a number that could not be written, or 0. */
  spoilt: i32 = 0;

  /** G0 to G9. */
  startLine(number: u32): void {
    if (this.length + LONGEST_LINE > this.bytes.length)
      this.bytes = lengthened(this.bytes, 2 * this.bytes.length);
    this.bytes[this.length++] = 71;
    this.bytes[this.length++] = u8(ZERO + number);
  }

  endLine(): void {
    this.bytes[this.length++] = NEWLINE;
  }

  /** Such as ` X1.5`, rounded to a power of ten of which `scale` make one. */
  word(letter: i32, value: f64, scale: u32): void {
    const bytes = this.bytes;
    const units = Math.round(value * scale);
    if (!(Math.abs(units) < LARGEST * scale)) {
      this.spoilt = letter;
      return;
    }
    let at = this.length;
    bytes[at++] = SPACE;
    bytes[at++] = u8(letter);
    bytes[at] = MINUS;
    at += i32(units < 0);
    let whole = u32(Math.abs(units) / scale);
    let fraction = u32(Math.abs(units) - f64(whole) * scale);
    for (let rest = whole; rest > 9; rest /= 10) at++;
    for (let place = at++; place === at - 1 || whole > 0; whole /= 10)
      bytes[place--] = u8(ZERO + (whole % 10));
    bytes[at] = POINT;
    this.length = at + i32(fraction > 0);
    // All five places are written, and those that matter counted: a loop that stopped early could not be foreseen.
    fraction *= 100000 / scale;
    for (let place = 1; place <= 5; place++, fraction = (fraction % 10000) * 10) {
      bytes[at + place] = u8(ZERO + fraction / 10000);
      this.length += i32(fraction > 0);
    }
  }
}
