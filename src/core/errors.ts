/** A fault in the input. Its message names the cause and the fix, and is shown to the user as it stands. */
export class LifeError extends Error {
  override name = "LifeError";
}

export function refuse(message: string): never {
  throw new LifeError(message);
}

/** Runs `work`, and returns its refusal in place of a result. Any other exception is a bug and passes through. */
export function attempt<T>(work: () => T): T | LifeError {
  try {
    return work();
  } catch (error) {
    if (error instanceof LifeError) return error;
    throw error;
  }
}
