// Imported afresh for each contender, so that each has a loop of its own, compiled for it alone.
export function loop(read, subjects, keys, answers, count) {
  for (let i = 0; i < count; i++) answers[i] = read(subjects[i], keys[i]);
}
