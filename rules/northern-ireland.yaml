# A reading of the sources, not legal advice. The further restrictions from 37 days overdue are not here.
name: northern-ireland
description: Yearly, up to 30 days early. A herd is restricted from 7 days overdue.
source: DAERA; the farming press

intervals:
  - {every: 1 year}

schedule:
  window: 30 days
  restricted_after: 7 days

# The numbers of tests and the 60 days are those of Directive 64/432/EEC. The 90 are our default.
incidents: {clear_tests: 1, clear_tests_if_confirmed: 2, from: 60 days, to: 90 days}

follow_ups:
  # No source was found for this check test. It is our default.
  - name: check_test
    after: incident_ended
    from: 6 months
    to: 12 months
    because: Your herd has recently had a TB breakdown.
  # The source gives the 60 days. The 90 are our default.
  - name: retest
    after: inconclusive
    from: 60 days
    to: 90 days
    covers: animals
    because: An animal in your herd gave an inconclusive result.

examples:
  - {facts: {herd_size: 500, breakdowns: 2}, expect: 1 year}
  - {facts: {herd_size: 1, slaughter_fraction: 150%}, expect: 1 year}
  - {facts: {herd_size: 500}, expect: 1 year, after: incident_ended, owes: [check_test]}
  - {facts: {herd_size: 500}, expect: 1 year, after: inconclusive, owes: [retest]}
