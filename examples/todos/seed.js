// Each verb goes with each thing in its group.
const CHORES = {
  'Book, Confirm, Reschedule, Pay for':
    'dentist visit, boiler service, eye test, piano lesson, car inspection',
  'Draft, Proofread, Send, Translate':
    'release notes, newsletter, grant proposal, welcome email, annual report',
  'Clean, Paint, Measure, Repair':
    'garden gate, kitchen shelves, window frames, porch steps, shed door',
  'Water, Repot, Prune, Feed': 'lemon tree, tomatoes, roses, office fern, basil',
  'Renew, Review, Cancel, Compare prices for':
    'home insurance, gym membership, phone plan, rail pass, web hosting',
  'Test, Document, Speed up, Redesign':
    'checkout page, sign-in form, CSV export, search results, photo upload',
  'Scan, File, Find, Print':
    'tax receipts, lease, warranty card, bank statements, travel documents',
  'Plan, Set a budget for, Pick a date for, Invite people to':
    'team lunch, camping trip, book club, street party, quiz night',
  'Buy, Wrap, Return, Pick up':
    'birthday present, hiking boots, desk lamp, board game, picture frames',
  'Back up, Update, Charge, Sell': 'old laptop, tablet, spare phone, e-reader, camera',
};

/** The example's first data: 200 todos with distinct titles, the same on every call. */
export function seed() {
  const titles = Object.entries(CHORES).flatMap(([verbs, things]) =>
    verbs.split(', ').flatMap((verb) => things.split(', ').map((thing) => `${verb} the ${thing}`)),
  );
  // The stride shares no factor with 200, so it mixes the subjects and visits each title once.
  const todos = titles.map((_, index) => ({
    id: index + 1,
    title: titles[(index * 123) % titles.length],
    completed: index % 7 === 2 || index % 11 === 5,
  }));
  return { todos };
}
