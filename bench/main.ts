// Runs the suites in bench/speed or bench/validation. Further words pick suites by file or by name.
import { formatNumber } from '../src/model/wording';
import type { Figure, Suites } from './figure';

const [kind, ...words] = process.argv.slice(2);
const files = import.meta.glob<{ suites?: Suites }>(['./speed/*.ts', './validation/*.ts'], { eager: true });

function report({ name, value, unit = '', expected, tolerance = 0, atMost, atLeast, source }: Figure): boolean {
  const holds =
    Math.abs(value - (expected ?? value)) <= tolerance * Math.abs(expected ?? 0) &&
    value <= (atMost ?? Infinity) &&
    value >= (atLeast ?? -Infinity);
  const targets = [
    expected !== undefined && `${formatNumber(expected, 5)} ± ${formatNumber(100 * tolerance)}%`,
    atMost !== undefined && `at most ${formatNumber(atMost)}`,
    atLeast !== undefined && `at least ${formatNumber(atLeast)}`,
    source,
  ].filter(Boolean);
  console.log(
    `  ${holds ? 'ok  ' : 'MISS'} ${name}: ${formatNumber(value, 5)} ${unit}${targets.length ? ` (${targets.join('; ')})` : ''}`,
  );
  return holds;
}

let [count, misses] = [0, 0];
for (const [file, { suites = {} }] of Object.entries(files)) {
  for (const [name, measure] of Object.entries(suites)) {
    if (!file.startsWith(`./${kind}/`) || !words.every((word) => `${file} ${name}`.includes(word))) continue;
    console.log(name);
    try {
      for await (const figure of measure()) [count, misses] = [count + 1, misses + Number(!report(figure))];
    } catch (error) {
      console.log(`  MISS ${String(error)}`);
      [count, misses] = [count + 1, misses + 1];
    }
  }
}
console.log(`${count - misses} of ${count} figures hold.`);
process.exitCode = misses || !count ? 1 : 0;
