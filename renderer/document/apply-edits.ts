// The one way in for typed and pasted values, from the table, the side panel and the settings.
import { overrideSchema, type Facility } from '../../main/model/facility-schema';
import { given } from '../../main/model/fields';
import { overrideAt, valuesAt } from '../../main/model/item-model';
import type { DecimalMark } from '../../main/model/number-text';
import type { Item, Scenario } from '../../main/model/scenario';
import { stillAssumed } from './assumed-parts';
import { facilityCell, isShared, placeKey, type Place, type Rejection } from './cells';
import { Draft, withField } from './draft';
import { fieldsByKey, stockedField, type FacilityField } from './facility-fields';
import { inPeriod, splitPeriod, type Period, type Periods } from './periods';
import { itemFields, settingsByKey, withSetting } from './setting-fields';
import { checkRoom, codesOf, linkRefusal, renameFacilities, renameItems } from './structure';
import { parseValue, Refusal, textOf, type Value } from './value-spec';

/** An edit of the `id` of a facility or item that does not exist yet adds it. */
export interface Edit extends Place {
  field: string;
  text: string;
  /** The place in its list, which tells apart two entries that wrongly share a code. */
  index?: number;
  /** What a figure is per, where that is not the period on show. */
  period?: Period;
  /**
   * Whom a new supplier is for. Without it: all items but those that have another of their own,
   * or only `item` if it is one of those.
   */
  reach?: 'item' | 'all';
}

export interface EditOptions {
  /** For numbers such as 1,200 that can be read both ways. */
  mark?: DecimalMark;
  /** A text equal to what is shown leaves the value inherited or assumed, as a paste should. */
  skipUnchanged?: boolean;
  periods?: Periods;
}

export interface Edited {
  scenario: Scenario;
  rejections: Rejection[];
  /** Those of `rejections` that these edits caused. */
  refused: Rejection[];
  /** The edits that set a supplier. */
  links: Edit[];
  /** How many edits of steady demand were left out, because a forecast takes its place. */
  inVain: number;
  /** New codes by old. */
  renamed: Record<'facility' | 'item', Map<string | undefined, string>>;
}

function mayBeNull(root: string): boolean {
  return overrideSchema.safeParse({ [root]: null }).success;
}

/** Taking the customers away is the one change of demand that a forecast does not override. */
const endsDemand = (field: FacilityField, text: string): boolean =>
  field.key === 'demand.kind' && parseValue(field, text) === field.default;

class Editor {
  readonly refused: Rejection[] = [];
  readonly renamed: Edited['renamed'] = { facility: new Map(), item: new Map() };
  readonly links: Edit[] = [];
  inVain = 0;
  private draft: Draft;
  /** Groups that an item has just gone back to inheriting: clearing their other cells is done. */
  private readonly reverted = new Set<string>();
  private byName?: Map<string, string[]>;

  constructor(
    private scenario: Scenario,
    private readonly options: EditOptions,
  ) {
    this.draft = new Draft(scenario);
  }

  /** The place under its present codes. An item's code and name are its own; so are a facility's. */
  placeOf({ item, facility, field }: Place): Place {
    const forAll = facility !== undefined && isShared(field ?? '');
    return {
      item: forAll ? undefined : (this.renamed.item.get(item) ?? item),
      facility: this.renamed.facility.get(facility) ?? facility,
      field,
    };
  }

  apply(edits: Edit[]): Scenario {
    const codes = edits.filter(({ field }) => field === 'id');
    this.setCodes(
      'item',
      codes.filter(({ facility }) => facility === undefined),
    );
    this.setCodes(
      'facility',
      codes.filter(({ facility }) => facility !== undefined),
    );
    this.draft = new Draft(this.scenario);

    const others = edits
      .filter(({ field }) => field !== 'id')
      .map((edit) => ({ ...edit, ...this.placeOf(edit) }) as Edit);
    const settings = others.filter(
      ({ item, facility }) => item === undefined && facility === undefined,
    );
    const links = others.filter(({ field }) => field === 'supplier');
    const handledApart = new Set([...settings, ...links]);
    // The rest of a count needs what is on hand, and a date that comes with it must stay.
    const isCount = ({ field }: Edit): number => Number(field === 'stock.onHand');
    this.each(
      others.filter((edit) => !handledApart.has(edit)).sort((a, b) => isCount(b) - isCount(a)),
      (edit) => this.setValue(edit),
    );
    // Last, because a supplier may be named by a row further down. Twice, because a link that
    // closes a circle now may be sound once the other links have changed.
    const before = this.refused.length;
    this.each(links, (edit) => this.setValue(edit));
    const failed = new Set(this.refused.splice(before).map(placeKey));
    this.each(
      links.filter((edit) => failed.has(placeKey(edit))),
      (edit) => this.setValue(edit),
    );

    this.scenario = this.draft.finish();
    this.each(settings, ({ field, text }) => {
      const spec = settingsByKey.get(field);
      if (spec) this.scenario = withSetting(this.scenario, field, parseValue(spec, text));
    });
    return this.scenario;
  }

  private each(edits: Edit[], apply: (edit: Edit) => void): void {
    for (const edit of edits) {
      try {
        apply(edit);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        this.refused.push({
          ...this.placeOf(edit),
          severity: 'error',
          message: error.message,
          text: edit.text,
        });
      }
    }
  }

  private setCodes(kind: 'facility' | 'item', edits: Edit[]): void {
    if (edits.length === 0) return;
    const listName = kind === 'item' ? 'items' : 'facilities';
    const list: { id: string }[] = this.scenario[listName] ?? [];
    const indexOf = new Map(list.map(({ id }, index) => [id as string | undefined, index]));
    const taken = codesOf(list);
    const codes = new Map<number, string>();
    const added: { id: string }[] = [];
    this.each(edits, (edit) => {
      const index = edit.index ?? indexOf.get(edit[kind]);
      const id = parseValue(itemFields[0], edit.text) as string | undefined;
      if (index !== undefined && (id === edit[kind] || edit.text === edit[kind])) return;
      if (id === undefined) throw new Refusal('A code cannot be empty.');
      if (taken.has(id)) throw new Refusal(`Another ${kind} already has this code.`);
      if (index === undefined) checkRoom(listName, list.length + added.length + 1);
      if (index === undefined) added.push({ id });
      else codes.set(index, id);
      taken.add(id);
      this.renamed[kind].set(edit[kind], id);
    });
    if (codes.size + added.length === 0) return;
    if (kind === 'item') {
      const renamed = renameItems(this.scenario, codes);
      this.scenario = { ...renamed, items: [...(renamed.items ?? []), ...added] };
    } else {
      const renamed = renameFacilities(this.scenario, codes);
      this.scenario = { ...renamed, facilities: [...renamed.facilities, ...added] };
    }
  }

  private setValue(edit: Edit): void {
    const { text, period, ...place } = edit;
    const item = this.draft.items.get(place.item);
    const base = this.draft.facilities.get(place.facility);
    const own = place.facility === undefined && itemFields.find(({ key }) => key === place.field);
    if (item && own) {
      const value = parseValue(own, text, this.options.mark);
      this.draft.items.put(given({ ...item, [own.key]: value }) as Item);
    }
    if (!base) return;
    const periods = period ? { demand: period, cost: period } : this.options.periods;
    const lens = { scenario: this.scenario, periods };
    const cell = facilityCell(base, item, place.field, undefined, lens);
    if ((this.options.skipUnchanged || text === '') && cell.text === text) return;

    const field = fieldsByKey.get(place.field);
    if (!field) {
      const stocked = parseValue(stockedField, text) ?? true;
      if (item && stocked !== cell.value)
        this.draft.setOverride(item, base.id, stocked ? undefined : null);
    } else if (field.key === 'supplier') {
      this.setSupplier(base, item, field, edit);
    } else if (cell.origin === 'forecast' && !cell.problem && !endsDemand(field, text)) {
      this.inVain++;
    } else {
      const stated = inPeriod(field, lens).scale ? splitPeriod(text) : { rest: text };
      const spec = inPeriod(field, lens, stated.period);
      const value = parseValue(spec, stated.rest.trim() ? stated.rest : text, this.options.mark);
      if (field.root === 'stock' && !item && this.scenario.items?.length && value !== undefined)
        throw new Refusal('Stock is counted for one item. Switch to This item to enter it.');
      // A figure that is entered as it is shown keeps the digits that were not shown.
      const isSame =
        spec.scale && value !== undefined && textOf(spec, value) === textOf(spec, cell.value);
      this.write(base, item, field, isSame ? cell.value : value);
    }
  }

  private setSupplier(
    base: Facility,
    item: Item | undefined,
    field: FacilityField,
    edit: Edit,
  ): void {
    const supplier = this.findSupplier(edit.text, base, item);
    const ownOf = (one: Item): string | undefined => overrideAt(one, base.id)?.supplier;
    const own = item && ownOf(item);
    // A facility's first supplier serves every item: otherwise it would be a source for the rest.
    const isFirst = base.supplier === undefined && own === undefined;
    const isException = own !== undefined && own !== base.supplier;
    if (item && !isFirst && (edit.reach ? edit.reach === 'item' : isException)) {
      this.write(base, item, field, supplier === base.supplier ? undefined : supplier);
    } else {
      this.write(base, undefined, field, this.findSupplier(edit.text, base, undefined));
      for (const other of this.draft.items.entries) {
        const theirs = ownOf(other);
        // One that merely repeats the shared supplier is no exception, and follows it.
        if (theirs !== undefined && (edit.reach === 'all' || theirs === base.supplier)) {
          const override = withField(overrideAt(other, base.id) ?? {}, 'supplier', undefined);
          this.draft.setOverride(other, base.id, override);
        }
      }
    }
    this.links.push(edit);
  }

  /** By code, or by a code or name in any case that only one facility has. */
  private findSupplier(text: string, base: Facility, item: Item | undefined): string | undefined {
    if (text.trim() === '') return undefined;
    const matches = this.draft.facilities.get(text)
      ? [text]
      : this.codesCalled(text.trim().toLowerCase());
    if (matches.length === 0) throw new Refusal('No facility has this code or name.');
    if (matches.length > 1) throw new Refusal('Several facilities have this name. Use the code.');
    const find = (id: string): Facility | undefined => {
      const facility = this.draft.facilities.get(id);
      return facility && (valuesAt(facility, item) ?? facility);
    };
    const refusal = linkRefusal(find, matches[0], base.id);
    if (refusal) throw new Refusal(refusal);
    return matches[0];
  }

  private codesCalled(word: string): string[] {
    if (!this.byName) {
      this.byName = new Map();
      for (const { id, name = id } of this.draft.facilities.entries) {
        for (const key of new Set([id.toLowerCase(), name.toLowerCase()])) {
          if (!this.byName.get(key)?.push(id)) this.byName.set(key, [id]);
        }
      }
    }
    return this.byName.get(word) ?? [];
  }

  private write(base: Facility, item: Item | undefined, field: FacilityField, value: Value): void {
    const { root } = field;
    const facility = valuesAt(base, item);
    if (!facility) throw new Refusal('The item is not stocked here. Set Stocked to Yes first.');
    const group = placeKey({ item: item?.id, facility: base.id, field: root });
    if (value === undefined && this.reverted.has(group)) return;

    let written = field.write(facility, value, this.scenario);
    const assumed = stillAssumed(facility, field, written);
    if (!item)
      return this.draft.facilities.put(withField(base, root, written ?? undefined, assumed));

    const override = overrideAt(item, base.id) ?? {};
    const wasOwn = root in (overrideAt(this.originalItem(item), base.id) ?? {});
    // Emptying an item's own value brings back the inherited one; emptying that says "none".
    if (written === undefined && !wasOwn && mayBeNull(root)) written = null;
    if (written === null && base[root] === undefined) written = undefined;
    if (written === undefined) this.reverted.add(group);
    this.draft.setOverride(item, base.id, withField(override, root, written, assumed));
  }

  private originals?: Map<string, Item>;
  private originalItem(item: Item): Item {
    this.originals ??= new Map(this.scenario.items?.map((original) => [original.id, original]));
    return this.originals.get(item.id) ?? item;
  }
}

/** Applies what it can. A text that its field cannot hold becomes a rejection and changes nothing. */
export function applyEdits(
  state: Pick<Edited, 'scenario' | 'rejections'>,
  edits: Edit[],
  options: EditOptions = {},
): Edited {
  const editor = new Editor(state.scenario, options);
  const scenario = editor.apply(edits);
  const edited = new Set(
    state.rejections.length > 0 ? edits.map((edit) => placeKey(editor.placeOf(edit))) : [],
  );
  const earlier = state.rejections
    .map((rejection) => ({ ...rejection, ...editor.placeOf(rejection) }))
    .filter((rejection) => !edited.has(placeKey(rejection)));
  const { refused, renamed, links, inVain } = editor;
  return { scenario, rejections: [...earlier, ...refused], refused, renamed, links, inVain };
}

/** Drops the items' own values at these places, so that they inherit again. */
export function inherit(scenario: Scenario, places: Place[]): Scenario {
  const draft = new Draft(scenario);
  for (const { item: itemId, facility = '', field = '' } of places) {
    const item = draft.items.get(itemId);
    const override = item && overrideAt(item, facility);
    const root = fieldsByKey.get(field)?.root;
    if (override && root) draft.setOverride(item, facility, withField(override, root, undefined));
  }
  return draft.finish();
}
