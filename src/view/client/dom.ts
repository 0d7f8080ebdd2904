// Making and finding elements. Text is only ever set as text.

type Attributes = Record<string, string | number | boolean | undefined>;
export type Child = Node | string | false | undefined;

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : String(value));
  for (const child of children) if (child) element.append(child);
  return element;
}

export function button(label: string, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = make('button', { type: 'button', class: 'ld-button', ...attributes }, label);
  element.addEventListener('click', onClick);
  return element;
}

export function one<Found extends HTMLElement = HTMLElement>(
  selector: string,
  within: ParentNode = document,
): Found | undefined {
  return within.querySelector<Found>(selector) ?? undefined;
}

export function all<Found extends HTMLElement = HTMLElement>(selector: string, within: ParentNode = document): Found[] {
  return [...within.querySelectorAll<Found>(selector)];
}

export function around<Found extends HTMLElement = HTMLElement>(
  target: EventTarget | null,
  selector: string,
): Found | undefined {
  return (target instanceof Element && target.closest<Found>(selector)) || undefined;
}

export function anchorIn(hash: string): string {
  try {
    return decodeURIComponent(hash.slice(1));
  } catch {
    return hash.slice(1);
  }
}

/** A modal dialog, which leaves the page when it closes. The browser then gives the focus back. */
export function openDialog(label: string, ...children: Child[]): HTMLDialogElement {
  one<HTMLDialogElement>('.ld-dialog')?.close();
  const dialog = make('dialog', { class: 'ld-dialog', 'aria-label': label }, ...children);
  dialog.append(button('×', () => dialog.close(), { class: 'ld-tool ld-close', 'aria-label': 'Close' }));
  dialog.addEventListener('close', () => dialog.remove());
  dialog.addEventListener('mousedown', ({ target, clientX, clientY }) => {
    const { left, right, top, bottom } = dialog.getBoundingClientRect();
    if (target === dialog && (clientX < left || clientX > right || clientY < top || clientY > bottom)) dialog.close();
  });
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
