import { added, NO_SCORE } from '../harness/campaign/score.ts';
import { parseJson } from '../io/json.ts';
import { readText } from '../io/text.ts';
import { isRecord } from '../spec/codecs.ts';
import { refuse } from '../spec/errors.ts';
import { type CheckResult, concluded } from './check.ts';

const isCount = (value: unknown): boolean => typeof value === 'number' && value >= 0;
const isListOf = (value: unknown, pattern: RegExp): boolean =>
  Array.isArray(value) && value.every((item) => typeof item === 'string' && pattern.test(item));

const SHAPE: Readonly<Record<string, (value: unknown) => boolean>> = {
  ...Object.fromEntries(
    ['runs', 'events', 'cutShort', 'runsWithRiseOfTV', 'largestRiseOfTV'].map((key) => [key, isCount]),
  ),
  seed: Number.isInteger,
  edges: (value) => isListOf(value, /^[a-k]>[a-k]$/),
  shards: (value) => isListOf(value, /^\d+\/\d+$/) && String(value) !== '',
  runsByScheme: (value) => isRecord(value) && Object.values(value).every(isCount),
  failedCase: (value) => value === null || isCount(value),
  conformance: (value) => Array.isArray(value) && value.every(isRecord),
};

function readResult(file: string): CheckResult {
  const result = parseJson(readText(file), file);
  const key = Object.keys(SHAPE).find((name) => !isRecord(result) || !SHAPE[name](result[name]));
  if (key !== undefined) refuse(file, `is not the output of check --json: "${key}" is missing or malformed`);
  return result as CheckResult;
}

/** Adds up the JSON results of disjoint shards of one campaign. */
export function mergeChecks(files: readonly string[]): CheckResult {
  const results = files.map(readResult);
  const campaignOf = ({ seed, scheme, variant, shards }: CheckResult): string =>
    `seed ${seed}, scheme ${scheme ?? 'any'}, variant ${variant ?? 'none'}, ${shards[0].split('/')[1]} shard(s)`;
  const owners = new Map<string, string>();
  results.forEach((result, index) => {
    if (campaignOf(result) !== campaignOf(results[0])) {
      refuse(
        files[index],
        `belongs to another campaign (${campaignOf(result)}) than ${files[0]} (${campaignOf(results[0])})`,
      );
    }
    for (const shard of result.shards) {
      if (owners.has(shard))
        refuse(files[index], `shard ${shard} is already counted in ${owners.get(shard)}`);
      owners.set(shard, files[index]);
    }
  });
  const score = results.reduce(added, NO_SCORE);
  const first = results.find(({ failedCase }) => failedCase === score.failedCase) ?? results[0];
  return concluded({
    ...first,
    ...score,
    shards: [...owners.keys()].sort((a, b) => Number.parseInt(a, 10) - Number.parseInt(b, 10)),
  });
}
