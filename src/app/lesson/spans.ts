export interface Span {
  readonly kind: 'plain' | 'bold' | 'italic' | 'formula' | 'display';
  readonly text: string;
}

const KINDS = ['display', 'formula', 'bold', 'italic'] as const;
// As in Pandoc, a mark hugs its text, so that "$5 and $6" and "2 * 3 * 4" stay as they are.
const MARKED = /\$\$([^$]+)\$\$|\$(?!\s)([^$]*[^$\s])\$(?!\d)|\*\*([^*]+)\*\*|\*(?!\s)([^*$]*[^*$\s])\*/g;

/** A lesson's paragraph in its runs of text and formulas. Nothing else in it is markup. */
export function spansOf(paragraph: string): Span[] {
  const spans: Span[] = [];
  let end = 0;
  for (const match of paragraph.matchAll(MARKED)) {
    const k = KINDS.findIndex((_, i) => match[i + 1] !== undefined);
    spans.push({ kind: 'plain', text: paragraph.slice(end, match.index) }, { kind: KINDS[k], text: match[k + 1] });
    end = match.index + match[0].length;
  }
  return [...spans, { kind: 'plain' as const, text: paragraph.slice(end) }].filter(({ text }) => text);
}
