import type katexModule from 'katex';
import { Fragment, useLayoutEffect, useRef, type ReactNode } from 'react';
import { create } from 'zustand';
import { spansOf, type Span } from './spans';

const useKatex = create<{ katex?: typeof katexModule }>(() => ({}));

/** KaTeX is large, so it comes when the first formula does. */
export async function loadKatex(): Promise<void> {
  const [{ default: katex }] = await Promise.all([import('katex'), import('katex/dist/katex.min.css')]);
  useKatex.setState({ katex });
}

function Formula({ kind, text, isPortable }: Span & { isPortable: boolean }): ReactNode {
  const element = useRef<HTMLSpanElement>(null);
  const { katex } = useKatex();
  useLayoutEffect(() => {
    if (!element.current) return;
    element.current.textContent = text;
    if (!katex) return void loadKatex();
    const output = isPortable ? 'mathml' : 'htmlAndMathml';
    try {
      // Untrusted, KaTeX makes no links, loads no images and sets no attributes.
      katex.render(text, element.current, {
        displayMode: kind === 'display',
        output,
        trust: false,
        strict: false,
        maxSize: 8,
      });
    } catch {
      element.current.textContent = `$${text}$`;
    }
  }, [katex, kind, text, isPortable]);
  return <span ref={element} className={kind} />;
}

/** A lesson's text. Portable formulas are MathML, which needs no style sheet or font. */
export function Prose({
  paragraphs,
  isPortable = false,
}: {
  paragraphs: readonly string[];
  isPortable?: boolean;
}): ReactNode {
  return paragraphs.map((paragraph, p) => (
    <p key={p}>
      {spansOf(paragraph).map((span, i) => {
        if (span.kind === 'formula' || span.kind === 'display')
          return <Formula key={i} {...span} isPortable={isPortable} />;
        const Tag = ({ plain: Fragment, bold: 'strong', italic: 'em' } as const)[span.kind];
        return <Tag key={i}>{span.text}</Tag>;
      })}
    </p>
  ));
}

export const LESSON_PARTS = [
  ['problem', 'The problem'],
  ['theory', 'Theory'],
  ['observe', 'What to look at'],
  ['next', 'What to try next'],
] as const;
