import type { ReactNode } from 'react';
import type { ParameterInfo } from '../../../model/parameter';
import { unitLabel } from '../../../model/units';
import { useDocument } from '../../store/document';

/** A label, its inputs and their unit. */
export function Row({
  info: { label, symbol, unit, help },
  children,
}: {
  info: ParameterInfo;
  children: ReactNode;
}): ReactNode {
  const units = useDocument((state) => state.model.units);
  return (
    <div className="row" title={help}>
      <span className="label">
        {label} {symbol && <i>{symbol}</i>}
      </span>
      <span className="inputs">
        {children}
        {unit && <span className="unit">{unitLabel(unit, units)}</span>}
      </span>
    </div>
  );
}
