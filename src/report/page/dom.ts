type Child = Node | string;

/** Strings become text nodes, so nothing that a user wrote is ever parsed as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: readonly Child[]
): HTMLElementTagNameMap[Tag] {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export function table(head: readonly string[], rows: readonly (readonly Child[])[]): HTMLTableElement {
  const row = (tag: 'th' | 'td', cells: readonly Child[]): HTMLElement =>
    element('tr', {}, ...cells.map((cell) => element(tag, {}, cell)));
  const header = head.length > 0 ? [element('thead', {}, row('th', head))] : [];
  return element('table', {}, ...header, element('tbody', {}, ...rows.map((cells) => row('td', cells))));
}

export function section(id: string, title: string, note: string, ...children: readonly Child[]): HTMLElement {
  return element(
    'section',
    { id },
    element('h2', {}, title),
    element('p', { className: 'note' }, note),
    ...children,
  );
}

export function slider(
  label: string,
  last: number,
  value: number,
  onInput: (value: number) => void,
): HTMLInputElement {
  const input = element('input', {
    type: 'range',
    min: '0',
    max: String(last),
    value: String(value),
    ariaLabel: label,
  });
  input.addEventListener('input', () => onInput(input.valueAsNumber));
  return input;
}

export const button = (label: string, onclick: () => void): HTMLButtonElement =>
  element('button', { type: 'button', onclick }, label);
