import { create } from 'zustand';

/** The label of the open tab under the chart. */
export const useTab = create(() => ({ tab: 'Runs' }));

export const showTab = (tab: string): void => useTab.setState({ tab });
