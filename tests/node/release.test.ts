import { describe, expect, test } from 'vitest';
import { promised, readRecord, records } from '../release/contract.ts';
import { library } from './programs.ts';

const { respond } = await library();

describe.each(records)('the answers and seeded runs of %s still hold', (record) => {
  test.each(readRecord(record))('$file', ({ text, answers }) => {
    for (const { request, answer } of answers) {
      const now = promised(request, respond({ ...request, text }));
      expect.soft(now, JSON.stringify(request)).toMatchObject(answer);
    }
  });
});
