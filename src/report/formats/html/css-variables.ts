/**
 * Collects the numbers that a page's layout needs, such as where its bars start. The content security
 * policy forbids `style` attributes, so each set of numbers becomes a class in the style sheet.
 */
export class CssVariables {
  private readonly classes = new Map<string, string>();

  /** The class that sets these custom properties. */
  classFor(properties: Record<string, number>): string {
    const declarations = Object.entries(properties)
      .map(([name, value]) => `--${name}:${Number(value.toFixed(2))}`)
      .join(';');
    const name = this.classes.get(declarations) ?? `g${this.classes.size}`;
    this.classes.set(declarations, name);
    return name;
  }

  get css(): string {
    return [...this.classes].map(([declarations, name]) => `.${name}{${declarations}}`).join('');
  }
}
