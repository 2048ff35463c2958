/** The entries of the console's side rail that take the pages of kinds as tabs. */
export type MenuSection =
  | 'Alarms'
  | 'Nodes'
  | 'Trunks'
  | 'Dial plan'
  | 'Policies'
  | 'Limits'
  | 'Users'
  | 'Integrations'
  | 'Access'
  | 'System';

interface KindPage {
  readonly path: string;
  /** The parameter of the address that names the item. It is `edit` unless given. */
  readonly opensBy?: 'selected' | 'entry';
  /** Each item also has a page of its own, at this path and its id. Links lead there. */
  readonly itemPath?: string;
  /**
   * Adds the page to the router and to the tabs of this section. Its file is named after the noun: the page of
   * "NTP server" is `NtpServersPage` in `ntp-servers-page.tsx`, in any folder of `console/features`. Without
   * `menu`, the page is one that `console/app/sections.ts` lists.
   */
  readonly menu?: MenuSection;
  /** On its tab, where the plural of the noun will not do. */
  readonly title?: string;
  /** The console's search finds its items by name. Kinds of a lower rank come first. */
  readonly searchRank?: number;
}

/** What an entry of kind-entries.ts can say. */
export interface KindFacts<Name = string> {
  readonly noun: string;
  readonly path: string;
  /** A change to it can be previewed and undone. Settings are one item that is never created or deleted. */
  readonly editable?: 'item' | 'settings';
  /** It is in the configuration file. What belongs to one installation, or is no use without its secret, is not. */
  readonly exported?: true;
  /** Routers are sent it. */
  readonly replicated?: true;
  /** Its items have a `priority`, which is their order. */
  readonly ordered?: true;
  /** Its names are unique only within this owner. */
  readonly owner?: { readonly kind: Name; readonly field: string; readonly words: string };
  /** The one role that may read and write it. Otherwise monitors read and administrators write. */
  readonly role?: 'ADMIN' | 'SECURITY_ADMIN';
  /** The least role that may write it, where that is a lower one than usual. */
  readonly writerRole?: 'OPERATOR';
  /** Where the console shows one of its items. Null if nothing links to one. */
  readonly page: KindPage | null;
}
