import { given } from '../../main/model/fields';
import { eventSchema, type DemandEvent } from '../../main/model/forecast-schema';
import { parseValue, Refusal, specOf, textOf } from '../document/value-spec';

/** An event as it is typed. An empty item or facility means all. */
export type EventForm = Record<keyof DemandEvent, string>;

const { shape } = eventSchema;
// With a default of nothing, 1 is read as 1% rather than as 100%.
const uplift = { ...specOf(shape.uplift), default: 0 };

export function formOf(event: Partial<DemandEvent>): EventForm {
  const { name = '', from = '', to = '', item = '', facility = '' } = event;
  return { name, from, to, item, facility, uplift: textOf(uplift, event.uplift) };
}

/** The event, unless there are `errors`. An empty last day makes it an event of one day. */
export function readForm(form: EventForm): { event: DemandEvent; errors: Partial<EventForm> } {
  const errors: Partial<EventForm> = {};
  const [from, to] = [form.from, form.to || form.from];
  const [item, facility] = [form.item || undefined, form.facility || undefined];
  const read = (key: 'name' | 'uplift'): unknown => {
    try {
      return parseValue(key === 'name' ? specOf(shape.name) : uplift, form[key]);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return void (errors[key] = error.message);
    }
  };
  if (!shape.from.safeParse(from).success) errors.from = 'Give the first day.';
  else if (!shape.to.safeParse(to).success) errors.to = 'Is not a date.';
  else if (to < from) errors.to = 'Is before the first day.';
  const event = given({ name: read('name'), from, to, uplift: read('uplift'), item, facility });
  return { event: event as DemandEvent, errors };
}
