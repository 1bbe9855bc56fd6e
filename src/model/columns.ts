/** The history's own columns, before and after those of the monitors. */
export const LEADING_COLUMNS = ['step', 'stage', 'factor', 'time'] as const;
export const TRAILING_COLUMNS = ['work', 'dissipation'] as const;

/** How a measured curve or a chart names a monitor, which may have the name of another of the chart's columns. */
export const columnOfMonitor = (name: string): string =>
  ['load', 'displacement', 'stored'].includes(name) ? `monitor ${name}` : name;
