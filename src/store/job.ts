/** Runs a task once the current synchronous job has ended, by when every class that it was defining is complete. */
export function afterJob(task: () => unknown): void {
  void Promise.resolve().then(task);
}
