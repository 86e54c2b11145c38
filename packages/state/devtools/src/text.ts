/** The most characters of one value. */
const MAX_LENGTH = 300;
/** The most items of an array, or members of an object. */
const MAX_MEMBERS = 12;

/** Any value as a short line. It reads no more of a long list or a cycle than it shows. */
export function toText(value: unknown): string {
  let text = '';
  const full = (): boolean => text.length > MAX_LENGTH;

  function writeAll<M>(members: readonly M[], count: number, writeOne: (member: M) => void): void {
    members.slice(0, MAX_MEMBERS).forEach((member, index) => {
      if (full()) return;
      if (index) text += ', ';
      writeOne(member);
    });
    if (count > MAX_MEMBERS) text += ', …';
  }

  function write(part: unknown): void {
    if (typeof part === 'string') text += JSON.stringify(part.slice(0, MAX_LENGTH));
    else if (part instanceof Error) text += part.message.slice(0, MAX_LENGTH + 1);
    else if (part instanceof Date) text += part.toJSON();
    else if (typeof part === 'function') text += 'function';
    else if (typeof part !== 'object' || !part) text += String(part);
    else if (part instanceof Map || part instanceof Set) text += `${part.size} entries`;
    else if (Array.isArray(part)) {
      text += part.length > 1 ? `(${part.length}) [` : '[';
      writeAll(part, part.length, write);
      text += ']';
    } else {
      const members = Object.entries(part).filter(([, member]) => typeof member !== 'function');
      text += '{';
      writeAll(members, members.length, ([name, member]) => {
        text += `${name}: `;
        write(member);
      });
      text += '}';
    }
  }

  try {
    write(value);
  } catch {
    text += '(unreadable)';
  }
  return full() ? `${text.slice(0, MAX_LENGTH)}…` : text;
}
