import type { Generated } from 'kysely';

/** An item's fields but those kept elsewhere. The database supplies the id and the `Defaulted` columns. */
export type RowOf<Item, Elsewhere extends keyof Item = never, Defaulted extends keyof Item = never> = Omit<
  Item,
  'id' | Elsewhere | Defaulted
> & { id: Generated<number> } & { [Key in Defaulted]: Generated<Item[Key]> };

/** One entry of an item's ordered list. */
export type PartOf<Entry> = Entry & { ownerId: number; position: number };

/** One entry of an ordered list of references. */
export type LinkRow = PartOf<{ targetId: number }>;
