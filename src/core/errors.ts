/** A fault in the input. Its message names the cause and the fix, and is shown to the user as it stands. */
export class LifeError extends Error {
  override name = "LifeError";

  /** @param code The worksheet error, such as "#N/A", in the input that caused it. The result is that same error. */
  constructor(
    message?: string,
    readonly code?: string,
  ) {
    super(message);
  }
}

/** The refusal of a value that is infinite, or too large to work with, at the rate given. */
export class Unbounded extends LifeError {}

export function refuse(message: string, code?: string): never {
  throw new LifeError(message, code);
}

/** What was caught, if it is a refusal. Any other exception is a bug and passes through. */
export function asRefusal(error: unknown): LifeError {
  if (error instanceof LifeError) return error;
  throw error;
}

/** Runs `work`, and returns its refusal in place of a result. */
export function attempt<T>(work: () => T): T | LifeError {
  try {
    return work();
  } catch (error) {
    return asRefusal(error);
  }
}
