import { getJournalEntry, listJournal } from '../../contract/journal.ts';
import { handle, type Handler } from '../http/handler.ts';
import { readJournalEntry, readJournalPage } from './pages.ts';

export const journalHandlers: Handler[] = [
  handle(listJournal, ({ db, query }) => readJournalPage(db, query)),
  handle(getJournalEntry, ({ db, params }) => readJournalEntry(db, params.id)),
];
