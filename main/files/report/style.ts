export const colors = {
  'series-1': '#2f6fde',
  'series-2': '#11968a',
  'series-3': '#d9822b',
  'series-muted': '#98a2b3',
  text: '#1b2330',
  muted: '#586274',
  border: '#d5d9e0',
  good: '#13733f',
  warn: '#8a5300',
  bad: '#b9251f',
};
export const FONT = 'Segoe UI, Helvetica, Arial, sans-serif';
/** In CSS pixels: what both A4 and Letter leave between the margins. */
export const PAGE_WIDTH = 680;

export const style = `
@page {
  margin: 16mm 15mm 18mm;
  @bottom-right { content: counter(page) " / " counter(pages); font: 10px ${FONT}; color: ${colors.muted} }
}
html { color-scheme: light; background: #fff; color: ${colors.text}; font: 13px/1.45 ${FONT} }
body { max-width: ${PAGE_WIDTH}px; margin: 0 auto; overflow-wrap: break-word }
@media screen { body { max-width: 820px; padding: 40px 24px } }
h1 { margin: 0; font-size: 24px; line-height: 1.2; overflow-wrap: anywhere }
h2 { margin: 0 0 8px; padding-bottom: 4px; border-bottom: 2px solid ${colors.text}; font-size: 16px }
p { margin: 6px 0 }
section { margin-top: 26px }
.opening, .whole, tr, figure { break-inside: avoid }
.opening:has(+ table), caption { break-after: avoid }
.description { white-space: pre-line }
.note, .muted, figcaption { color: ${colors.muted} }
.note { margin: 3px 0; font-size: 11px }
.good { color: ${colors.good} }
.warn { color: ${colors.warn} }
.bad { color: ${colors.bad} }
.cards { display: flex; gap: 10px; margin: 10px 0 }
.cards div { flex: 1; padding: 8px 12px; border: 1px solid ${colors.border}; border-radius: 6px; font-size: 11px }
.cards strong { display: block; font-size: 20px }
figure { margin: 10px 0 }
figcaption, caption { margin-bottom: 4px; color: ${colors.text}; font-size: 12px; font-weight: 600; text-align: left }
svg { display: block; width: 100%; height: auto }
table { width: 100%; margin: 10px 0; border-collapse: collapse; font-size: 11px }
th, td { padding: 2px 6px; border-bottom: 1px solid ${colors.border}; text-align: left; vertical-align: top }
thead th { color: ${colors.muted}; font-weight: 600; vertical-align: bottom }
tbody th { min-width: 80px; font-weight: 400; overflow-wrap: anywhere }
.figures :is(td, th + th) { text-align: right; font-variant-numeric: tabular-nums }
.figures thead th:first-child { width: 27% }
.figures thead th:first-child:nth-last-child(-n + 5) { width: 45% }
.figures td { white-space: nowrap }
.changes td:nth-child(2) { white-space: nowrap }
.words td { overflow-wrap: anywhere }
`;
