import { useEffect } from 'react';
import { create } from 'zustand';

const PERIOD_MILLISECONDS = 1600;

/** What the deformation on show is multiplied by, while a mode is animated. */
export const useSwing = create(() => ({ swing: 1 }));

export function useSwinging(isOn: boolean): void {
  useEffect(() => {
    if (!isOn) return;
    const started = performance.now();
    let request = requestAnimationFrame(function advance(now) {
      useSwing.setState({ swing: Math.cos((2 * Math.PI * (now - started)) / PERIOD_MILLISECONDS) });
      request = requestAnimationFrame(advance);
    });
    return () => {
      cancelAnimationFrame(request);
      useSwing.setState({ swing: 1 });
    };
  }, [isOn]);
}
