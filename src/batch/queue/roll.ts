import { randomUUID } from 'node:crypto';
import type { Redis } from 'ioredis';
import { version } from '../../../package.json';
import { PREFIX } from './messages.ts';

// Workers of all versions keep their names on one roll, so that a batch can say whom it is waiting for.

const KEY = `${PREFIX}:workers`;
const ANSWER_MS = 2000;
const GONE_SECONDS = 10;

/** Keeps a worker on the roll, and gives the function that takes it off. */
export async function enrol(redis: Redis, rowsAtOnce: number): Promise<() => Promise<unknown>> {
  const member = `${version} ${rowsAtOnce} ${randomUUID()}`;
  const answer = async () => {
    const now = await secondsOn(redis);
    await redis
      .multi()
      .zremrangebyscore(KEY, 0, now - GONE_SECONDS)
      .zadd(KEY, now, member)
      .expire(KEY, GONE_SECONDS)
      .exec();
  };
  await answer();
  const answering = setInterval(() => redis.status === 'ready' && void answer().catch(() => {}), ANSWER_MS);
  return () => {
    clearInterval(answering);
    return redis.zrem(KEY, member);
  };
}

/** How many rows this version's workers take at once between them, and which other versions have workers. */
export async function callRoll(redis: Redis): Promise<{ rowsAtOnce: number; otherVersions: string[] }> {
  const members = await redis.zrangebyscore(KEY, (await secondsOn(redis)) - GONE_SECONDS, '+inf');
  const workers = members.map((member) => member.split(' '));
  return {
    rowsAtOnce: workers.reduce((sum, [its, rows]) => sum + (its === version ? Number(rows) || 0 : 0), 0),
    otherVersions: [...new Set(workers.map(([its]) => its))].filter((its) => its !== version).sort(),
  };
}

/** The server's clock, since those of the workers may differ. */
async function secondsOn(redis: Redis): Promise<number> {
  return Number((await redis.time())[0]);
}
