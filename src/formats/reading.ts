/**
 * Runs a file's reader, which is given the name without its ending. Whatever it throws is worded as the cause for
 * which this file cannot be read.
 */
export function readingFile<Result>(
  bytes: Uint8Array,
  fileName: string,
  read: (stem: string) => Result,
): Result {
  try {
    if (bytes.length === 0) throw new Error('it is empty.');
    return read(fileName.replace(/(?<=.)\.[^.]*$/, ''));
  } catch (cause) {
    const words = (cause as Error).message.replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase());
    throw new Error(`Cannot read "${fileName}": ${words}`, { cause });
  }
}
