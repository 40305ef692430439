/** Something that is wrong, with a stable code for programs and a sentence for people. */
export interface Problem<Code extends string = string> {
  code: Code;
  message: string;
}

export type WarningCode =
  /** Part of the file is cut off or corrupt. */
  | 'damaged'
  /** Something is shown as the nearest thing that Vitrine can draw. */
  | 'approximated'
  /** Something in the file is not shown or exported. */
  | 'dropped'
  | 'texture-missing'
  | 'texture-unreadable'
  | 'output-exists'
  | 'up-to-date'
  | 'unsupported';

export type Warning = Problem<WarningCode>;

export type ErrorCode =
  | 'damaged'
  | 'unsupported'
  | 'not-a-model'
  | 'too-large'
  | 'nothing-to-draw'
  | 'not-found'
  | 'placeholder'
  | 'not-indexed'
  | 'unreadable'
  | 'unwritable'
  | 'invalid-request'
  | 'unauthorised'
  | 'forbidden'
  | 'newer-library'
  | 'engine-unavailable'
  | 'timeout'
  | 'crashed'
  | 'internal';

export type Failure = Problem<ErrorCode>;

/** A failure that is expected to happen, and whose message is fit to show. */
export class VitrineError extends Error {
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

export function toFailure(error: unknown): Failure {
  if (error instanceof VitrineError) return { code: error.code, message: error.message };
  const detail = error instanceof Error ? error.message : String(error);
  return { code: 'internal', message: `Vitrine met an unexpected error: ${detail}` };
}
