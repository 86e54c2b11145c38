const CHORES = [
  [
    ['Book', 'Confirm', 'Reschedule', 'Pay for'],
    [
      'the dentist visit',
      'the boiler service',
      'the eye test',
      'the piano lesson',
      'the car inspection',
    ],
  ],
  [
    ['Draft', 'Proofread', 'Send', 'Translate'],
    [
      'the release notes',
      'the newsletter',
      'the grant proposal',
      'the welcome email',
      'the annual report',
    ],
  ],
  [
    ['Clean', 'Paint', 'Measure', 'Repair'],
    [
      'the garden gate',
      'the kitchen shelves',
      'the window frames',
      'the porch steps',
      'the shed door',
    ],
  ],
  [
    ['Water', 'Repot', 'Prune', 'Feed'],
    ['the lemon tree', 'the tomatoes', 'the roses', 'the office fern', 'the basil'],
  ],
  [
    ['Renew', 'Review', 'Cancel', 'Compare prices for'],
    [
      'the home insurance',
      'the gym membership',
      'the phone plan',
      'the rail pass',
      'the web hosting',
    ],
  ],
  [
    ['Test', 'Document', 'Speed up', 'Redesign'],
    [
      'the checkout page',
      'the sign-in form',
      'the CSV export',
      'the search results',
      'the photo upload',
    ],
  ],
  [
    ['Scan', 'File', 'Find', 'Print'],
    [
      'the tax receipts',
      'the lease',
      'the warranty card',
      'the bank statements',
      'the travel documents',
    ],
  ],
  [
    ['Plan', 'Set a budget for', 'Pick a date for', 'Invite people to'],
    ['the team lunch', 'the camping trip', 'the book club', 'the street party', 'the quiz night'],
  ],
  [
    ['Buy', 'Wrap', 'Return', 'Pick up'],
    [
      'the birthday present',
      'the hiking boots',
      'the desk lamp',
      'the board game',
      'the picture frames',
    ],
  ],
  [
    ['Back up', 'Update', 'Charge', 'Sell'],
    ['the old laptop', 'the tablet', 'the spare phone', 'the e-reader', 'the camera'],
  ],
];

/** The example's first data: 200 todos with distinct titles, the same on every call. */
export function seed() {
  const titles = CHORES.flatMap(([verbs, things]) =>
    verbs.flatMap((verb) => things.map((thing) => `${verb} ${thing}`)),
  );
  // The stride shares no factor with 200, so it mixes the subjects and visits each title once.
  const todos = titles.map((_, index) => ({
    id: index + 1,
    title: titles[(index * 123) % titles.length],
    completed: index % 7 === 2 || index % 11 === 5,
  }));
  return { todos };
}
