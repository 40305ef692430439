/** Groups digits without `Intl`, whose first use costs more than reading a small model. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1 mesh", "1,200 meshes". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`;
}

export function formatBytes(bytes: number): string {
  const units = ['KB', 'MB', 'GB', 'TB'];
  if (bytes < 1024) return counted(bytes, 'byte');
  const power = Math.min(units.length, Math.floor(Math.log2(bytes) / 10));
  const amount = bytes / 1024 ** power;
  return `${amount.toFixed(amount < 10 ? 1 : 0)} ${units[power - 1]}`;
}

/** Drops the noise that a 32-bit float gains on its way to 64 bits. */
export function tidyFloat(value: number): number {
  return Number.isInteger(value) ? value + 0 : Number(value.toPrecision(7));
}

/** The first few different names, in quotes, and a count of the rest. */
export function listed(names: string[], most = 5): string {
  const distinct = [...new Set(names)];
  const first = distinct.slice(0, most).map((name) => JSON.stringify(name.slice(0, 80)));
  return first.join(', ') + andMore(distinct.length - first.length);
}

/** The end of a list that leaves so many out. Empty if it leaves none. */
export function andMore(count: number): string {
  return count > 0 ? ` and ${formatCount(count)} more` : '';
}
