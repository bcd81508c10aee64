/** Words that get into a message only when code has gone wrong. */
const ACCIDENT = /\[object \w+\]|\bundefined\b|^function |native code|^Aborted/;

/**
 * Why an error is not one that we wrote; undefined if it is. A library's own error may be its cause, so long as the
 * user is not given those words. JSON's messages are the exception: they say where the text is wrong.
 */
export function faultOfError(error) {
  if (!(error instanceof Error)) return `A value was thrown: ${String(error?.message ?? error)}`;
  for (let link = error; link; link = link.cause) {
    const isOurs = link.name === 'GraphError' || (link.name === 'Error' && link.code === undefined);
    if (!isOurs && error.message.includes(String(link.message).slice(1))) return link.stack ?? String(link);
  }
  return ACCIDENT.test(error.message) || error.message === ''
    ? `Unclear: ${error.message.slice(0, 300)}`
    : undefined;
}

/** Parts of values in which NaN means "none". */
const MAY_LACK = new Set(['paint', 'origin']);
/** And those that must be finite, too. */
const COORDINATES = new Set(['positions', 'points', 'widths', 'pixel']);

/** What is unsound in a result; undefined if nothing is. */
export function faultOfValue(value, name = 'result') {
  const isWrong = COORDINATES.has(name) ? (number) => !Number.isFinite(number) : Number.isNaN;
  if (typeof value === 'number') return isWrong(value) ? `"${name}" is ${value}` : undefined;
  if (typeof value !== 'object' || value === null || MAY_LACK.has(name) || value.kind === 'field')
    return undefined;
  if (value instanceof Float64Array || value instanceof Float32Array)
    return value.some(isWrong) ? `"${name}" holds ${value.find(isWrong)}` : undefined;
  if (ArrayBuffer.isView(value)) return undefined;
  if (value.kind === 'mesh' && value.corners.some((vertex) => 3 * vertex >= value.positions.length))
    return 'A face uses a vertex that is not there';
  if (value.kind === 'file' && /\.(gcode|nc|ngc|svg|dxf|obj)$/.test(value.name)) {
    const line = /^[^;(\n]*[^a-z\n;(][A-Z]?-?(NaN|Infinity|undefined)/m.exec(
      Buffer.from(value.bytes).toString('latin1'),
    );
    if (line && !/^M117/.test(line[0])) return `"${value.name}" holds ${line[1]}`;
  }
  for (const [key, part] of Object.entries(value)) {
    const fault = faultOfValue(part, Array.isArray(value) ? name : key);
    if (fault) return fault;
  }
  return undefined;
}

/** Runs one trial. Gives whether it had a result, and its fault if it had any. */
export async function judge(trial) {
  const inherited = Object.getOwnPropertyNames(Object.prototype).length;
  const verdict = await Promise.resolve()
    .then(trial)
    .then(
      (result) => ({ hasResult: true, fault: faultOfValue(result) }),
      (error) => ({ hasResult: false, fault: faultOfError(error) }),
    );
  const isPolluted = Object.getOwnPropertyNames(Object.prototype).length !== inherited;
  return isPolluted ? { ...verdict, fault: 'Object.prototype has gained a key' } : verdict;
}
