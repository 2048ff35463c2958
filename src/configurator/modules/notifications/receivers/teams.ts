import { linesOf, linkOf, titleOf } from '../wording.ts';
import { jsonPost, type Format } from './receiver.ts';

/** A TextBlock is read as Markdown, and a TextRun is not. Both fill in `{{DATE(…)}}`. */
function paragraph(text: string, style: object = {}): object {
  return {
    type: 'RichTextBlock',
    spacing: 'Small',
    inlines: [{ type: 'TextRun', text: text.replace(/\{(?=\{)/g, '{ '), ...style }],
  };
}

export const teams: Format = (message, { consoleUrl }) => {
  const url = linkOf(message, consoleUrl);
  const content = {
    $schema: 'http://adaptivecards.io/schemas/adaptive-card.json',
    type: 'AdaptiveCard',
    version: '1.2',
    body: [
      paragraph(titleOf(message), { weight: 'Bolder', size: 'Medium' }),
      ...linesOf(message).map((line) => paragraph(line)),
    ],
    actions: url ? [{ type: 'Action.OpenUrl', title: 'Open in Trunkline', url }] : [],
  };
  const card = { contentType: 'application/vnd.microsoft.card.adaptive', contentUrl: null, content };
  return [jsonPost({ type: 'message', attachments: [card] })];
};
