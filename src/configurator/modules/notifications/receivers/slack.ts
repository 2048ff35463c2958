import { plainTextOf } from '../wording.ts';
import { jsonPost, type Format } from './receiver.ts';

/** Unescaped, `<!channel>` would ping everyone and `<url|label>` would be a link. */
function escaped(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

export const slack: Format = (message, { consoleUrl }) => [
  jsonPost({ text: escaped(plainTextOf(message, consoleUrl)), mrkdwn: false, unfurl_links: false }),
];
