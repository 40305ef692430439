/** Gives out names that differ from each other, by numbering any that is asked for again. */
export class UniqueNames {
  private readonly nextNumbers = new Map<string, number>();

  claim(wanted: string): string {
    let name = wanted;
    let number = this.nextNumbers.get(wanted) ?? 2;
    while (this.nextNumbers.has(name)) name = `${wanted}_${number++}`;
    this.nextNumbers.set(name, 2).set(wanted, number);
    return name;
  }
}

/** ASCII letters, digits and underscores, which every program takes in a name. */
export function plainName(text: string, otherwise: string): string {
  const plain = text.normalize('NFKD').replace(/\p{M}/gu, '').replace(/\W+/g, '_').slice(0, 64);
  return /[^_]/.test(plain) ? plain : otherwise;
}
