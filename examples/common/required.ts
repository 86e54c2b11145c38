/** A column's `parse` that trims the text, and refuses a blank one with this message. */
export function required(message: string): (text: string) => string {
  return (text) => {
    if (!text.trim()) throw new Error(message);
    return text.trim();
  };
}
