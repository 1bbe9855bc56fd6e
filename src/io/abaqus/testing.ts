export const ASSEMBLY = `*Heading
Two strips
** A comment
*Part, name=Strip
*Node
1, 0., 0.
2, 1., 0.
3, 2.D0, 0.,
*NODE
11, 0, 1
12, 1, 1
13, 2, 1
*element, TYPE = cpe4r,
 elset=All
1, 1, 2,
12, 11
5, 2, 3, 13, 12,
*Nset, nset=Left
1, 11,
*Elset, elset=Left
1
*Nset, nset=Bottom, generate
1, 9, 1
*Nset, nset="Both sides"
left, BOTTOM
*Solid Section, elset=ALL, material=béton
2.5,
*End Part
*Assembly, name=Assembly
*Instance, name=A, part=Strip
*End Instance
*Instance, name=B, part=strip
10., 0., 0.
10., 0., 0., 10., 0., 1., 90.
*End Instance
*Nset, nset=Tip, instance=B
3, 13
*Elset, elset=_Top_S3, internal, instance=A, generate
1, 5, 4
*Surface, type=ELEMENT, name=Top
_Top_S3, S3
*End Assembly
*Material, name=Béton
*Elastic
3e4, 0.2
*Density
2.4e-9,
*Plastic
30, 0
*Boundary
A.Left, ENCASTRE
B.Left, 1, 2
B.1, 1, 1
*Step, name=One, nlgeom=NO
*Static
*Boundary
B.1, 2, 2, 0.5
*Cload
Tip, 2, -10.
*Dsload
Top, P, 3.
*Dload
A.All, GRAV, 9810., 0., -1.
*Output, field, variable=PRESELECT
*End Step
*Step
*Static
*Cload
Tip, 1, 99.
*End Step
`;
