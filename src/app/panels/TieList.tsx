import type { ReactNode } from 'react';
import { describePlace } from '../../model/place';
import { MOTIONS } from '../../model/spaces';
import { tieSchema } from '../../model/ties';
import { useModel } from '../store/document';
import { ModelForm } from './forms/ModelForm';
import { ItemList } from './ItemList';
import { ItemRow } from './ItemRow';
import { PlaceActions } from './PlaceActions';

export function TieList(): ReactNode {
  const { ties = [] } = useModel();
  return (
    <ItemList title="Ties" adders={{ Tie: 'tie' }}>
      {ties.map((tie, i) => (
        <ItemRow
          key={i}
          path={['ties', i]}
          title={`Tie of ${MOTIONS.filter((motion) => tie[motion]).join(', ')}`}
          detail={describePlace(tie.on)}
          colour="var(--support)"
        >
          <ModelForm schema={tieSchema} path={['ties', i]} />
          <PlaceActions path={['ties', i, 'on']} place={tie.on} />
          <PlaceActions path={['ties', i, 'to']} place={tie.to ?? tie.on} label="Pick what it follows" />
        </ItemRow>
      ))}
    </ItemList>
  );
}
