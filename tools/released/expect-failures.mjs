// A setup file. It turns each test that is set aside into an `it.fails`, which fails if it passes.
import { beforeEach, inject } from 'vitest';

const fullName = ({ suite, name }) => (suite ? `${fullName(suite)} > ${name}` : name);

beforeEach(({ task }) => {
  const isListed = ({ file, name }) => file === task.file.name && name === fullName(task);
  if (inject('setAside').some(isListed)) task.fails = true;
});
