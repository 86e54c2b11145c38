/**
 * Says what is wrong with the list of released tests that are set aside. `files` are all the test
 * files, and `ran` has the full names of the tests of each file that was run.
 */
export function setAsideProblems(entries, files, ran) {
  return entries.flatMap(({ file, name, reason }) => {
    const subject = `set-aside.json: "${name}" in ${file}`;
    if (!reason?.trim()) return [`${subject} has no reason. Say which wrong result it pins.`];
    if (!files.includes(file)) return [`${subject}: the release has no such public test file.`];
    const count = ran.get(file)?.filter((each) => each === name).length ?? 1;
    return count > 0 ? [] : [`${subject} names no test. Write it as "suite > test".`];
  });
}
