import { InvalidArgumentError, type Command } from 'commander';

type Handler = (...args: never[]) => number | Promise<number>;

/** Calls a handler with the command's arguments and then all options. It gives the exit status. */
export function run(load: () => Promise<Handler>): (this: Command) => Promise<void> {
  return async function (this: Command) {
    const handler = await load();
    const args = [...(this.processedArgs as unknown[]), this.optsWithGlobals()];
    process.exitCode = await handler(...(args as never[]));
  };
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    const range =
      most === Number.MAX_SAFE_INTEGER ? `${least} or more` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`It must be a whole number, ${range}.`);
  };
}

/** For an option that can be repeated. A variadic one would swallow the arguments after it. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
