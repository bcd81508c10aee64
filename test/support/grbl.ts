// GRBL 1.1's rules, from its parser and its documents. It shares no code with the product.

const G_GROUPS = [
  [0, 1, 2, 3, 80],
  [4],
  [17, 18, 19],
  [20, 21],
  [90, 91],
  [91.1],
  [93, 94],
  [40],
  [49],
  [54, 55, 56, 57, 58, 59],
  [61],
];
const M_GROUPS = [
  [0, 1, 2, 30],
  [3, 4, 5],
  [7, 8, 9],
];

/**
 * Follows a program for a mill, or for a laser with `$32=1`. Gives what breaks a rule, and the moves, each as
 * `{ line, code, from, to, center, feed, power, spindle, tool }`; an axis that has not been set yet is NaN.
 */
export function followGrbl(text, { isLaser = false } = {}) {
  const [faults, moves] = [[], []];
  const state = { at: [NaN, NaN, NaN], code: 0, feed: 0, power: 0, spindle: 5, tool: 0, isUpToSpeed: false };
  const seen = new Set();
  text.split('\n').forEach((source, index) => {
    const fault = (cause) => faults.push(`line ${index + 1}: ${cause}: ${source}`);
    if (/[!~?]|[^ -~]/.test(source)) fault('a live command');
    const code = source.replace(/;.*|\([^)]*\)/g, '').replaceAll(' ', '');
    if (code === '') return;
    if (code.length > 79) fault('too long');
    if (!/^([GMXYZIJFSTP]-?\d+(\.\d+)?)+$/.test(code)) return fault('not plain words');
    if (seen.has('M2') || seen.has('M30')) fault('after the end');
    const all = [...code.matchAll(/([A-Z])([-\d.]+)/g)].map(([, letter, value]) => [letter, Number(value)]);
    const codesOf = (wanted) => all.filter(([letter]) => letter === wanted).map(([, value]) => value);
    const others = all.filter(([letter]) => !'GM'.includes(letter));
    const words = Object.fromEntries(others);
    if (Object.keys(words).length < others.length) fault('a word twice');
    for (const [letter, groups] of Object.entries({ G: G_GROUPS, M: M_GROUPS })) {
      const indices = codesOf(letter).map((value) => groups.findIndex((group) => group.includes(value)));
      if (indices.includes(-1)) fault('a code that is refused');
      if (new Set(indices).size < indices.length) fault('two codes of one group');
      for (const value of codesOf(letter)) seen.add(letter + value);
    }
    if (words.F <= 0 || words.S < 0 || words.T > 255) fault('a value out of range');
    if (codesOf('G').includes(4) !== 'P' in words) fault('G4 and P go together');
    if (words.P > 120) fault('P is in seconds');

    const spindle = codesOf('M').find((value) => M_GROUPS[1].includes(value)) ?? state.spindle;
    const power = words.S ?? state.power;
    if (spindle !== state.spindle || power !== state.power) state.isUpToSpeed = false;
    if (words.P > 0) state.isUpToSpeed = true;
    if (codesOf('M').includes(0) && spindle !== 5) fault('a pause with the spindle on');
    const motion = codesOf('G').find((value) => value < 4) ?? state.code;
    Object.assign(state, {
      spindle,
      power,
      code: motion,
      feed: words.F ?? state.feed,
      tool: words.T ?? state.tool,
    });
    const isMove = 'X' in words || 'Y' in words || 'Z' in words;
    if (isLaser && !isMove && spindle === 3 && power > 0 && motion > 0)
      fault('the beam burns while standing');
    if (!isMove) return void (('I' in words || 'J' in words) && fault('an arc with no end'));

    const [from, to] = [state.at, ['X', 'Y', 'Z'].map((letter, axis) => words[letter] ?? state.at[axis])];
    if (!seen.has('G21') || !seen.has('G90')) fault('a move before units and mode are set');
    if (motion > 0 && !(state.feed > 0)) fault('a cut with no feed');
    if (motion > 0 && from.slice(0, isLaser ? 2 : 3).some(Number.isNaN)) fault('a cut from an unknown place');
    if (motion > 0 && !isLaser && !(spindle === 3 && power > 0 && state.isUpToSpeed))
      fault('a cut before the spindle is up to speed');
    const center = motion > 1 ? [from[0] + (words.I ?? 0), from[1] + (words.J ?? 0)] : undefined;
    if (center) {
      const [start, end] = [from, to].map(([x, y]) => Math.hypot(x - center[0], y - center[1]));
      if (!(start > 0 && Math.abs(start - end) <= 0.005)) fault('radii that differ');
      if (Math.hypot(to[0] - from[0], to[1] - from[1]) < 0.01)
        fault('an arc that may be taken for a full circle');
    } else if ('I' in words || 'J' in words) fault('a centre with no arc');
    state.at = to;
    moves.push({
      line: index + 1,
      code: motion,
      from,
      to,
      center,
      feed: state.feed,
      power,
      spindle,
      tool: state.tool,
    });
  });
  if (!seen.has('M2') && !seen.has('M30')) faults.push('no M2 or M30');
  return { faults, moves };
}

/** Points along a move, at most `step` apart, from just after its start to its end. */
export function pointsAlong({ code, from, to, center }, step) {
  const shares = (span) =>
    Array.from({ length: Math.ceil(span / step) || 1 }, (_, i) => (i + 1) / (Math.ceil(span / step) || 1));
  const between = (share) => from.map((value, axis) => value + share * (to[axis] - value));
  if (!center) return shares(Math.hypot(...to.map((value, axis) => value - from[axis] || 0))).map(between);
  const [start, end] = [from, to].map(([x, y]) => Math.atan2(y - center[1], x - center[0]));
  const [inner, outer] = [from, to].map(([x, y]) => Math.hypot(x - center[0], y - center[1]));
  const sign = code === 3 ? 1 : -1;
  const sweep = (sign * (end - start) + 4 * Math.PI) % (2 * Math.PI) || 2 * Math.PI;
  return shares(inner * sweep).map((share) => {
    const [angle, radius] = [start + sign * share * sweep, inner + share * (outer - inner)];
    return [center[0] + radius * Math.cos(angle), center[1] + radius * Math.sin(angle), between(share)[2]];
  });
}
