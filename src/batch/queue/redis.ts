import { isIP } from 'node:net';
import { Redis, type RedisOptions } from 'ioredis';
import { GraphError, messageOf } from '../../../runtime/errors.ts';

export interface Connection {
  readonly redis: Redis;
  /** Host and port, for messages. It holds no password. */
  readonly address: string;
}

const CONNECT_MS = 5000;
const RETRY_MS = 500;

/** The first try must succeed. Later breaks are bridged, for as long as `options` allow. */
export async function connect(url: string, options: RedisOptions): Promise<Connection> {
  const { address, ...place } = placeOf(url);
  let isUp = false;
  let cause: unknown;
  const redis = new Redis({
    ...place,
    ...options,
    lazyConnect: true,
    connectTimeout: CONNECT_MS,
    retryStrategy: () => (isUp ? RETRY_MS : null),
  });
  redis.on('error', (error) => (cause ??= error));
  const silence = new Promise((_, fail) =>
    setTimeout(fail, CONNECT_MS, new Error('it does not answer')).unref(),
  );
  try {
    // Left to itself, the client would carry on in database 0 if it cannot have the one that was named.
    await Promise.race([silence, redis.connect().then(() => (place.db > 0 ? redis.select(place.db) : 'OK'))]);
  } catch (error) {
    redis.disconnect();
    throw new GraphError(`Cannot reach Redis at ${address}: ${explainRedis(cause ?? error)}`);
  }
  isUp = true;
  return { redis, address };
}

function placeOf(text: string): RedisOptions & { db: number; address: string } {
  try {
    const { protocol, hostname, port, username, password, pathname, search, hash } = new URL(text);
    if (/^rediss?:$/.test(protocol) && hostname && /^\/?\d*$/.test(pathname) && !search && !hash) {
      const host = hostname.replace(/^\[|\]$/g, '');
      return {
        address: `${hostname}:${port || 6379}`,
        host,
        port: Number(port || 6379),
        db: Number(pathname.slice(1)),
        username: decodeURIComponent(username) || undefined,
        password: decodeURIComponent(password) || undefined,
        tls: protocol === 'rediss:' ? { servername: isIP(host) ? undefined : host } : undefined,
      };
    }
  } catch {
    // The parser's own message would repeat the password.
  }
  throw new GraphError(
    '--queue takes redis://HOST:PORT, or rediss:// for TLS. A password goes before the host, percent-encoded.',
  );
}

export function explainRedis(error: unknown): string {
  const message = messageOf(error);
  const { code = '' } = Object(error);
  if (code === 'ECONNREFUSED') return 'nothing is listening there.';
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return 'there is no such host.';
  if (/^NOAUTH/.test(message)) return 'it wants a password.';
  if (/^WRONGPASS|invalid password/.test(message)) return 'the user or the password is wrong.';
  if (/\bOOM\b/.test(message)) return 'its memory is full.';
  if (/max retries per request|timed out/.test(message)) return 'the connection is lost.';
  // A server that does not know a command repeats its arguments, of which one may be the password.
  return `${message.replace(/,? with args.*/s, '').replace(/\.$/, '') || code}.`;
}
