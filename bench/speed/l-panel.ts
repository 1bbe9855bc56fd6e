import { timeCommand } from '../command';
import type { Figure, Suites } from '../figure';
import { pushedPanel } from '../specimens/pushed-panel';

function* time(size: number, repeats: number, atMost: number): Generator<Figure> {
  const { seconds, megabytes, summary } = timeCommand(pushedPanel(size), repeats);
  yield { name: 'unknowns', value: summary.unknowns };
  yield { name: 'iterations', value: summary.iterations };
  yield { name: 'whole process', value: seconds, unit: 's', atMost };
  yield { name: 'without fields', value: timeCommand(pushedPanel(size), repeats, ['--no-fields']).seconds, unit: 's' };
  yield { name: 'memory', value: megabytes, unit: 'MB', atMost: 500 };
}

export const suites: Suites = {
  'L-shaped panel, 100 steps': () => time(4.6, 3, 2),
  'L-shaped panel, 100 steps, fine': () => time(1.57, 1, 35),
};
