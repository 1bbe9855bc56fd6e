/** The example of the plate program: two layers of order 2, with the lower one pulled at its end. */
export const PLATE_FILES = {
  dat: 'Two layers\n1 0 0 1\n2 8 0 1\n3 8 5 2\n4 0 5 4\n0\n1 2 1 2 1 0 4 2 2 4\n2 2 2 3 1 0 1 3 3 1\n3 2 3 4 1 0 2 4 4 2\n4 2 4 1 1 0 3 1 1 3\n0\n1 1 1\n0\n1 0 0\n',
  los: `2 layers/2.0/2.0/1/2/20.0 .25 $/5 5 5 5 5 5/4 4 4/2/10.0 .10 \\$ upper/5 5 5 5 5/4 4 4/-1 -1 -1/5 5 5/-1 -1 -1/0/${[1, 2, 3].map((side) => `${side}/4 4 4/4 4 4/`).join('')}4/-1 -1 -1/-1 -1 -1/0/1 E 2 1 0 5 5 5 5/0/`.replaceAll(
    '/',
    '\n',
  ),
};
