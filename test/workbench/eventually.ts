/** How long a test waits for the window, which may share a slow machine. */
export const patience = 45_000;

/** Repeats a check until it stops throwing, and returns its result. After the time-out its last error stands. */
export async function eventually<T>(check: () => T | Promise<T>, timeout = patience): Promise<T> {
  const deadline = Date.now() + timeout;
  while (true) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  }
}
