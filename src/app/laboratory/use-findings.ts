import { useEffect, useState } from 'react';
import type { PointTest } from '../../core/materials/laboratory/drive';
import { POINT_PATHS } from '../../model/point-paths';
import { formatProblem } from '../../model/problem';
import type { Examination } from '../../worker/laboratory';
import { Lane } from '../workers';
import { useLaboratory, type Specimen } from './store';

export const lane = new Lane();

export interface Finding {
  readonly specimen: Specimen;
  readonly examination?: Examination;
  /** Why there is none. */
  readonly refusal?: string;
}

async function examine(specimen: Specimen, test: Omit<PointTest, 'material'>): Promise<Finding> {
  const reply = await lane.ask((worker) => worker.examineLaw({ ...test, material: specimen.material }));
  return 'value' in reply
    ? { specimen, examination: reply.value }
    : { specimen, refusal: formatProblem(reply.problem) };
}

/** Of the specimens that are shown. The last ones stay while new ones are found. */
export function useFindings(): readonly Finding[] {
  const { specimens, path, custom, continuum, width } = useLaboratory();
  const [findings, setFindings] = useState<readonly Finding[]>([]);
  useEffect(() => {
    let isCurrent = true;
    const test = { path: path === 'custom' ? custom : POINT_PATHS[path], continuum, width };
    void Promise.all(specimens.filter(({ shown }) => shown).map((specimen) => examine(specimen, test))).then(
      (found) => isCurrent && setFindings(found),
    );
    return () => void (isCurrent = false);
  }, [specimens, path, custom, continuum, width]);
  return findings;
}
