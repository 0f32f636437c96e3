import { limits } from '../../../model/limits';
import type { Item } from '../../../model/scenario';
import { ensure, type Findings, type ItemFact } from '../readers/findings';
import { listedQuoted, quoted } from '../wording';

export const factFields = ['group', 'like', 'replaces', 'unitCost'] as const;
export type Facts = Pick<Item, (typeof factFields)[number]>;

/** The groups of the items and the links between them, from the scenario and the tables together. */
export class ItemFacts {
  /** Only what the tables give. */
  readonly given = new Map<string, Facts>();
  private readonly successors = new Map<string, string>();
  private readonly models = new Map<string, string>();
  private readonly replaced = new Set<string>();

  constructor(private readonly findings: Findings) {
    const saved = findings.base.items ?? [];
    for (const { id, like, replaces = [] } of saved) {
      if (like !== undefined) this.models.set(id, like);
      for (const old of replaces) this.successors.set(old, id);
    }
    for (const [item, facility, { values }] of findings.statements)
      if (item !== undefined && facility === undefined && values.unitCost)
        this.of(item).unitCost = values.unitCost;
    const before = new Map(this.successors);
    const unknown = findings.itemFacts.flatMap((fact) => this.take(fact));
    if (unknown.length > 0)
      findings.warnings.push(
        `Old codes that no table or item has, and that so have no sales to hand on: ${listedQuoted(unknown)}.`,
      );
    const heirs = new Set(
      [...this.replaced].flatMap((old) => [before.get(old), this.successors.get(old)]),
    );
    for (const heir of heirs) if (heir !== undefined) this.of(heir).replaces = [];
    for (const [old, heir] of this.successors)
      if (heirs.has(heir)) this.of(heir).replaces?.push(old);
  }

  private of(item: string): Facts {
    return ensure(this.given, item, () => ({}));
  }

  /** Gives back the old codes that are not known. */
  private take({ item, role, table, row }: ItemFact): string[] {
    const { items } = this.findings;
    const column = table.column(role);
    const text = table.text(row, column);
    const refuse = (cause: string): never => table.refuse(row, column, cause);
    if (text.length > limits.textLength) refuse(`is longer than ${limits.textLength} characters.`);
    const link = (links: Map<string, string>, from: string, to: string): void => {
      if (chain(links, to).includes(from))
        refuse(`leads back to ${quoted(item)}: that is a circle.`);
      links.set(from, to);
    };
    const replace = (old: string, heir: string): void => {
      // An item list may give a code that has not changed as its own old code.
      if (old === heir) return;
      const other = this.replaced.has(old) ? this.successors.get(old) : heir;
      if (other !== heir)
        refuse(`cannot be: ${quoted(old)} is already replaced by ${quoted(String(other))}.`);
      link(this.successors, old, heir);
      this.replaced.add(old);
    };
    if (role === 'group') {
      if ((this.of(item).group ??= text) !== text)
        table.notes.add('An item with several groups keeps the first.');
    } else if (role === 'like') {
      const model = items.find(text) ?? refuse('is not the code of an item.');
      link(this.models, item, (this.of(item).like = model));
    } else if (role === 'replacedBy') {
      replace(item, items.adopt(table, [text], false).get(text) ?? text);
    } else {
      const codes = items.find(text) ? [text] : text.split(/ *[,;|] */);
      for (const old of codes.flatMap((code) => items.find(code) ?? [])) replace(old, item);
      return codes.filter((code) => !items.find(code));
    }
    return [];
  }

  /** The code that is sold today in place of this one: itself, unless it was replaced. */
  heirOf(item: string): string {
    return chain(this.successors, item).at(-1) ?? item;
  }

  /** Whether the tables say that this code was replaced. */
  isNewlyReplaced(item: string): boolean {
    return this.replaced.has(item);
  }

  /** The items that this one may borrow from, the nearest first. */
  modelsOf(item: string): string[] {
    return chain(this.models, item)
      .slice(1)
      .map((model) => this.heirOf(model));
  }
}

/** A code and all that it leads to. A saved scenario may hold a circle. */
function chain(links: Map<string, string>, from: string): string[] {
  const codes = new Set([from]);
  for (const code of codes) codes.add(links.get(code) ?? code);
  return [...codes];
}
