# A reading of the sources, not legal advice.
name: northern-ireland
description: Yearly, up to 30 days early. A herd is restricted from 7 days overdue.
source: DAERA; the farming press

intervals:
  - {every: 1 year}

schedule:
  window: 30 days
  restricted_after: 7 days

examples:
  - {facts: {herd_size: 500, breakdowns: 2}, expect: 1 year}
  - {facts: {herd_size: 1, slaughter_fraction: 150%}, expect: 1 year}
