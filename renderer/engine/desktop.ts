import type { DesktopBridge } from '../../shared/desktop.ts';
import { VitrineError } from '../../shared/problem.ts';

type Call = (...args: unknown[]) => unknown;

const { desktop: bridge } = window as { desktop?: DesktopBridge };

/** Absent in a browser. */
export const desktop = bridge && withOwnErrors(bridge);

/** Only an error's message crosses from the preload, and it is fit to show already. */
function withOwnErrors(calls: DesktopBridge): DesktopBridge {
  const rethrow = ({ message }: Error): never => {
    throw new VitrineError('internal', message);
  };
  const wrapped = (Object.entries(calls) as [string, Call][]).map(
    ([name, call]): [string, Call] => [
      name,
      (...args) => {
        const result = call(...args);
        return result instanceof Promise ? result.catch(rethrow) : result;
      },
    ],
  );
  return { ...calls, ...Object.fromEntries(wrapped) };
}
