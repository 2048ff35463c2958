import { useRef, type ComponentType, type ReactElement } from 'react';
import { set } from 'react-hook-form';
import type { z } from 'zod';
import { pick, type Named } from '../../../contract/collections.ts';
import { nounOf } from '../../../contract/kinds.ts';
import type { Operation } from '../../../contract/operation.ts';
import type { Resource } from '../../../contract/resource.ts';
import type { PreviewStep } from '../../../contract/safety/impact.ts';
import { defaultsOf } from '../../../contract/wire/layout.ts';
import { capitalized, counted, titled } from '../../../contract/wording.ts';
import { useWrite } from '../../api/mutations.ts';
import { useItemToEdit, useLatestItemReader } from '../../api/queries.ts';
import { useScope } from '../../api/scope.ts';
import { useMay } from '../../api/session.ts';
import { useUpdateWithRenames, type Rename } from '../../api/update-with-renames.ts';
import { useEditing, useEditor } from '../../ui/drawer/editing.ts';
import { DrawerForm, DrawerFrame, SubmitCancelled } from '../../ui/drawer/form-drawer.tsx';
import type { MergeSource } from '../../ui/drawer/merge/use-merge.tsx';
import { toast, toastError } from '../../ui/feedback/toasts.tsx';
import { QueryView } from '../../ui/layout/query-view.tsx';
import { stepsFor, useImpactGate, type ImpactGate } from '../impact/use-impact-gate.tsx';
import { LinkRenames } from './link-renames.ts';

export interface FieldsProps<Item> {
  /** Undefined for a new one. */
  readonly item: Item | undefined;
}

export interface ResourceDrawerProps<Item extends Named> {
  readonly resource: Resource<Item>;
  readonly form: ComponentType<FieldsProps<Item>>;
  readonly width?: number | undefined;
  /** What a new item starts with, beyond the contract's defaults. */
  readonly blank?: object | undefined;
  /** Turns a stored item into the form's values, where they differ. */
  readonly toValues?: (item: Item) => object;
  /** A last check before saving. It may ask the user, and throw `SubmitCancelled`. */
  readonly beforeSave?: (values: unknown) => Promise<void>;
}

/** Creates or edits an item of the resource whenever the address says so. */
export function ResourceDrawer<Item extends Named>(props: ResourceDrawerProps<Item>): ReactElement | null {
  const editing = useEditing();
  if (editing?.kind !== props.resource.kind) return null;
  if (editing.id === undefined) return <NewItem {...props} preset={editing.preset} />;
  return <EditDrawer key={editing.id} {...props} params={{ id: editing.id }} />;
}

async function confirmImpact(gate: ImpactGate, steps: readonly PreviewStep[]): Promise<void> {
  if (!(await gate.allows('Save this change?', 'Save', steps))) throw new SubmitCancelled();
}

/** A plan's operations take some fields that the live ones do not. */
function useBodySchema(operation: Operation, live: z.ZodType): z.ZodType {
  const { isPlan, counterpartOf } = useScope();
  return (isPlan ? counterpartOf(operation)?.body : undefined) ?? live;
}

function NewItem<Item extends Named>(
  props: ResourceDrawerProps<Item> & { readonly preset: object },
): ReactElement | null {
  const { resource, form: Fields, width, blank, preset, beforeSave } = props;
  const { close } = useEditor();
  const create = useWrite(resource.create);
  const mayCreate = useMay(resource.create);
  const schema = useBodySchema(resource.create, resource.draft);
  const [gate, impactDialog] = useImpactGate();
  if (!mayCreate) return null;
  const initial = structuredClone({ ...defaultsOf(resource.draft), ...blank });
  for (const [path, value] of Object.entries(preset)) set(initial, path, value);

  async function save(body: unknown): Promise<void> {
    await beforeSave?.(body);
    await confirmImpact(gate, stepsFor([resource], resource.draft, body));
    const item = await create.mutateAsync({ body });
    toast(`Created ${titled({ kind: resource.kind, name: item.name })}.`);
  }
  return (
    <DrawerFrame title={`New ${nounOf(resource.kind)}`} width={width} onClose={close}>
      <DrawerForm schema={schema} initial={initial} onSubmit={save} submitLabel="Create" onClose={close}>
        <Fields item={undefined} />
      </DrawerForm>
      {impactDialog}
    </DrawerFrame>
  );
}

interface EditDrawerProps<Item, Params> extends Pick<
  ResourceDrawerProps<Item & Named>,
  'width' | 'beforeSave'
> {
  /** A resource, or settings. */
  readonly resource: Pick<Resource, 'kind' | 'changes'> & {
    readonly item: z.ZodType;
    readonly get: Operation<Item, undefined, undefined, Params>;
    readonly update: Operation<Item, unknown, unknown, Params>;
  };
  readonly params: Params;
  readonly form: ComponentType<FieldsProps<Item>>;
  readonly toValues?: (item: Item) => object;
}

function nameIn(item: object | undefined): string {
  return item && 'name' in item ? String(item.name) : '';
}

export function EditDrawer<Item extends object, Params>(props: EditDrawerProps<Item, Params>): ReactElement {
  const {
    resource,
    form: Fields,
    width,
    params,
    beforeSave,
    toValues = (item: Item): object => item,
  } = props;
  const { close } = useEditor();
  const query = useItemToEdit(resource.get, params);
  const readLatestItem = useLatestItemReader(resource.get, params);
  const name = nameIn(query.data?.reply);
  const update = useWrite(resource.update);
  const updateWithRenames = useUpdateWithRenames();
  const renamesRef = useRef<readonly Rename[]>([]);
  const mayUpdate = useMay(resource.update);
  const schema = useBodySchema(resource.update, resource.changes);
  const [gate, impactDialog] = useImpactGate();
  const noun = capitalized(nounOf(resource.kind));

  async function save(values: Record<string, unknown>, edited: readonly string[]): Promise<void> {
    if (edited.length === 0) return;
    await beforeSave?.(values);
    await confirmImpact(
      gate,
      stepsFor([{ kind: resource.kind, ...(params as object) }], resource.changes, pick(values, edited)),
    );
    if (renamesRef.current.length > 0) return saveWithLinks(pick(values, edited), renamesRef.current);
    const saved = await update.mutateAsync({
      params,
      body: pick(values, edited),
      version: query.data?.version,
    });
    toast(`Saved ${titled({ kind: resource.kind, name: nameIn(saved) })}.`);
  }

  async function saveWithLinks(body: object, links: readonly Rename[]): Promise<void> {
    const item = {
      ...params,
      kind: resource.kind,
      name: nameIn(body),
      update: resource.update,
    } as unknown as Rename;
    const [refusal, ...more] = await updateWithRenames.mutateAsync({
      item,
      body,
      links,
      version: query.data?.version,
    });
    if (refusal === undefined) toast(`Saved ${titled(item)}, and renamed ${counted(links.length, 'link')}.`);
    else
      toastError(
        new Error(
          `Saved ${titled(item)}, but ${counted(more.length + 1, 'link')} could not be renamed. ${refusal}`,
        ),
      );
  }

  const source: MergeSource = {
    schema: resource.item,
    async readLatest() {
      const { item, accept } = await readLatestItem();
      return { values: toValues(item), accept };
    },
  };

  return (
    <DrawerFrame title={name || noun} caption={name ? noun : undefined} width={width} onClose={close}>
      <QueryView query={query}>
        {({ reply: item }) => (
          <DrawerForm
            schema={schema as z.ZodType<Record<string, unknown>>}
            initial={toValues(item)}
            onSubmit={save}
            source={source}
            submitLabel="Save"
            isReadOnly={!mayUpdate}
            onClose={close}
          >
            <LinkRenames value={renamesRef}>
              <Fields item={item} />
            </LinkRenames>
          </DrawerForm>
        )}
      </QueryView>
      {impactDialog}
    </DrawerFrame>
  );
}
