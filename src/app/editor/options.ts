import { create } from 'zustand';
import { distance } from '../../model/curve';
import { drawingBounds, hasDrawing } from '../../model/loops';
import { convert } from '../../model/units';
import { currentModel, originOf, useDocument } from '../store/document';

export interface ChoiceOption<T extends string = string> {
  readonly label: string;
  /** The first holds until another is chosen. */
  readonly choices: Readonly<Record<T, string>>;
}

export interface LengthOption {
  readonly label: string;
  /** Until it is typed, it is about this share of the drawing's size. */
  readonly share: number;
}

/** A setting of a tool, shown over the drawing while the tool is in hand. */
export type ToolOption = ChoiceOption | LengthOption;

export const useToolOptions = create<{ values: ReadonlyMap<ToolOption, string | number> }>(() => ({
  values: new Map(),
}));

export const setOption = (option: ToolOption, value: string | number): void =>
  useToolOptions.setState(({ values }) => ({ values: new Map(values).set(option, value) }));

export const choiceOf = <T extends string>(option: ChoiceOption<T>): T =>
  (useToolOptions.getState().values.get(option) ?? Object.keys(option.choices)[0]) as T;

export function lengthOf(option: LengthOption): number {
  const { geometry, units } = currentModel();
  const size = hasDrawing(geometry) ? distance(...drawingBounds(geometry)) : convert(500, 'length', 'N-mm', units);
  return Number(useToolOptions.getState().values.get(option) ?? (option.share * size).toPrecision(1));
}

// Lengths mean nothing in another model or in other units.
useDocument.subscribe(({ model }, before) => {
  if (model.units !== before.model.units || originOf(model) !== originOf(before.model))
    useToolOptions.setState({ values: new Map() });
});
