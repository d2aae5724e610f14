// Imported afresh for each contender, so that each has a loop of its own, compiled for it alone.
export function loop(read, subjects, keys) {
  let sum = 0;
  for (let i = 0; i < subjects.length; i++) sum += read(subjects[i], keys[i]);
  return sum;
}
