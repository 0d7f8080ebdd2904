// A dialog with a field and a list of links, for the arrow keys and Enter.
import { type Child, make, openDialog } from './dom.ts';

export interface Choice {
  href: string;
  content: Child[];
}

export interface Answer {
  choices: Choice[];
  status: string;
}

export function openChooser(label: string, answer: (query: string) => Promise<Answer>, query = ''): void {
  const list = make('div', { class: 'ld-choices', id: 'litdoc-choices', role: 'listbox', 'aria-label': 'Results' });
  const status = make('p', { class: 'ld-note', role: 'status' });
  const field = make('input', {
    ...{ type: 'text', role: 'combobox', 'aria-label': label, placeholder: label, value: query },
    ...{ 'aria-controls': list.id, 'aria-expanded': 'false', autocomplete: 'off', spellcheck: 'false' },
  });
  const dialog = openDialog(label, make('div', { class: 'ld-chooser' }, field, list, status));
  let [chosen, latest] = [0, Promise.resolve()];

  function choose(index: number): void {
    list.children[chosen]?.setAttribute('aria-selected', 'false');
    chosen = (index + list.children.length) % list.children.length || 0;
    const option = list.children[chosen];
    option?.setAttribute('aria-selected', 'true');
    option?.scrollIntoView({ block: 'nearest' });
    if (option) field.setAttribute('aria-activedescendant', option.id);
    else field.removeAttribute('aria-activedescendant');
  }

  async function update(): Promise<void> {
    const asked = field.value;
    const waiting = setTimeout(() => status.replaceChildren('Loading…'), 300);
    const found = await answer(asked).catch((error): Answer => ({ choices: [], status: `${error.message}.` }));
    clearTimeout(waiting);
    if (asked !== field.value) return;
    list.replaceChildren(
      ...found.choices.map(({ href, content }, i) =>
        make('a', { href, id: `litdoc-choice-${i}`, role: 'option', tabindex: -1 }, ...content),
      ),
    );
    list.hidden = found.choices.length === 0;
    field.setAttribute('aria-expanded', String(!list.hidden));
    status.textContent = found.status;
    choose(0);
  }

  field.addEventListener('input', () => {
    latest = update();
  });
  field.addEventListener('keydown', async (event) => {
    if (event.isComposing || !['ArrowDown', 'ArrowUp', 'Enter'].includes(event.key)) return;
    event.preventDefault();
    // A quick typist's keys are meant for the results of all that was typed.
    await latest;
    if (event.key === 'Enter') (list.children[chosen] as HTMLElement | undefined)?.click();
    else choose(chosen + (event.key === 'ArrowUp' ? -1 : 1));
  });
  list.addEventListener('click', ({ ctrlKey, metaKey }) => ctrlKey || metaKey || dialog.close());
  field.select();
  latest = update();
}
