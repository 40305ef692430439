import { plainName } from '../names.ts';
import { exact, type TextFile } from '../text.ts';

export function identifier(name: string, otherwise: string): string {
  return plainName(name, otherwise).replace(/^(?=\d)/, '_');
}

export function quoted(text: string): string {
  return `"${text.replace(/\p{Cc}/gu, ' ').replace(/["\\]/g, '\\$&')}"`;
}

export function tuple(values: ArrayLike<number>, start = 0, width = values.length): string {
  let text = `(${exact(values[start])}`;
  for (let i = start + 1; i < start + width; i++) text += `, ${exact(values[i])}`;
  return `${text})`;
}

export function writeArray(
  text: TextFile,
  declaration: string,
  count: number,
  item: (index: number) => string | number,
  interpolation?: 'vertex',
): void {
  text.write(`${declaration} = [`);
  for (let index = 0; index < count; index++) text.write(`${index ? ', ' : ''}${item(index)}`);
  text.line(interpolation ? `] (interpolation = "${interpolation}")` : ']');
}
