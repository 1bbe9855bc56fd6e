import { faceted, triple, type Criterion } from './criterion';

/** σᵢ ≤ Y, for each principal stress. */
export const rankine = ({ ft }: { ft: number }): Criterion =>
  faceted(
    {
      strength: ft,
      omega: 1,
      associated: true,
      planes: [0, 1, 2].map((i) => triple().with(i, 1)).map((n) => ({ n, m: n })),
    },
    1,
  );
