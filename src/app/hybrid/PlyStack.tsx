import type { ReactNode } from 'react';
import { hasOwnAxes } from '../../model/laws/orthotropy';
import type { Model } from '../../model/model';
import { formatStacking, parseStacking } from '../../model/sections/stacking';
import { quote } from '../../model/wording';
import { Row } from '../panels/forms/Row';
import { TextInput } from '../panels/forms/TextInput';
import { edit } from '../store/document';
import { warn } from '../store/workspace';

const UNREADABLE = 'Write the angles as in [0/90]s or [±45/0_2]2s.';

/** Lays up a plate from its code, in equal plies of the section's material. The form then edits them one by one. */
export function PlyStack({ model, index }: { model: Model; index: number }): ReactNode {
  const { material, thickness, plies = [] } = model.sections[index];
  if (!hasOwnAxes(model.materials[material])) return null;
  const layUp = (code: string): void => {
    const angles = code.trim() ? parseStacking(code) : [];
    if (!angles)
      return warn({ path: ['sections', index, 'plies'], message: `${quote(code)} cannot be read. ${UNREADABLE}` });
    const stack = angles.map((angle) => ({ material, thickness: thickness / angles.length, angle }));
    edit((draft) => (draft.sections[index].plies = stack.length ? stack : undefined));
  };
  return (
    <Row info={{ label: 'Stacking', help: `Equal plies of ${quote(material)}, from the bottom up. ${UNREADABLE}` }}>
      <TextInput
        label="Stacking sequence"
        value={formatStacking(plies.map(({ angle = 0 }) => angle))}
        placeholder="[0/90]s"
        noteOf={(code) => parseStacking(code)?.join('°, ').concat('°') ?? UNREADABLE}
        onChange={layUp}
      />
    </Row>
  );
}
