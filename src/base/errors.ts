/** The job cannot be done, for a reason that the user can mend. Printed without a stack trace; exit status 2. */
export class LitdocError extends Error {
  override readonly name = 'LitdocError';
  /** The way out. */
  readonly hint: string | undefined;

  constructor(message: string, hint?: string) {
    super(message);
    this.hint = hint;
  }
}

/** Known by its name, since each bundle has a class of its own. */
export function isLitdocError(error: unknown): error is LitdocError {
  return error instanceof Error && error.name === 'LitdocError';
}

export function errorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
