const tasks: (() => unknown)[] = [];

/** Runs a task once the current synchronous job has ended, by when every class that it was defining is complete. */
export function afterJob(task: () => unknown): void {
  if (tasks.push(task) === 1) void Promise.resolve().then(() => tasks.splice(0).forEach((each) => each()));
}
