import { useMemo } from 'react';
import { checkModel } from '../../model/check';
import type { Problem } from '../../model/problem';
import { useModel } from '../store/document';
import { useWorkspace } from '../store/workspace';

/** What is known to keep the model from being solved: its own faults, and what the solver last refused. */
export function useProblems(): Problem[] {
  const model = useModel();
  const refusal = useWorkspace(({ notice }) => (notice?.tone === 'error' ? notice.problem : undefined));
  return useMemo(() => {
    const problems = checkModel(model);
    return refusal?.path.length && !problems.some(({ message }) => message === refusal.message)
      ? [refusal, ...problems]
      : problems;
  }, [model, refusal]);
}

export const asSentence = (message: string): string => message.charAt(0).toUpperCase() + message.slice(1);
