const centerX = (link: Element): number => {
  const { left, right } = link.getBoundingClientRect();
  return (left + right) / 2;
};

/** The link in `row` that is horizontally nearest to `from`. */
function nearestIn(row: Element | undefined, from: Element): HTMLElement | undefined {
  const distance = (link: Element): number => Math.abs(centerX(link) - centerX(from));
  return linksIn(row).sort((a, b) => distance(a) - distance(b))[0];
}

function linksIn(parent: Element | undefined): HTMLElement[] {
  return [...(parent?.querySelectorAll<HTMLElement>('a[href]') ?? [])];
}

/** Makes a table one stop for Tab, however many links it has. The arrow keys move among them. */
export function enableArrowKeys(table: HTMLElement): void {
  const links = linksIn(table);
  let [current] = links;
  if (!current) return;
  for (const link of links.slice(1)) link.tabIndex = -1;
  table.parentElement?.removeAttribute('tabindex');

  table.addEventListener('focusin', ({ target }) => {
    if (current) current.tabIndex = -1;
    current = target as HTMLElement;
    current.tabIndex = 0;
  });

  table.addEventListener('keydown', (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const from = event.target as HTMLElement;
    const rows = [...table.querySelectorAll('tr')];
    const row = rows.findIndex((each) => each.contains(from));
    const moves: Record<string, () => HTMLElement | undefined> = {
      ArrowLeft: () => links[links.indexOf(from) - 1],
      ArrowRight: () => links[links.indexOf(from) + 1],
      ArrowUp: () => nearestIn(rows[row - 1], from),
      ArrowDown: () => nearestIn(rows[row + 1], from),
      Home: () => links[0],
      End: () => links.at(-1),
    };
    const to = moves[event.key]?.();
    if (!to) return;
    event.preventDefault();
    to.focus();
  });
}
