# An example to copy from, and no country's policy. The windows are our own.
name: contact-tracing
description: An example. It is scotland-2012, with tests of each incident's contacts, neighbours and zone.
extends: scotland-2012

parameters:
  zone: 3 km

# Give the day on which your own policy began, or every older incident on record will call for tests too.
# schedule: {contact_tests_from: 2027-01-01}

incidents: {trace_back: 60 days}

follow_ups:
  # A test cannot show an infection that is only some weeks old, so this one waits.
  - name: tracing
    after: traced
    from: 60 days
    to: 120 days
    because: Cattle in your herd came from a herd where TB has since been found.
  - name: contiguous
    after: neighbour_incident
    wait_after_test: 2 months
    from: 0 days
    to: 90 days
    because: TB has been found in a herd whose land adjoins yours.
  - name: radial
    after: nearby_incident
    within: zone
    when: source_confirmed
    wait_after_test: 2 months
    from: 0 days
    to: 90 days
    because: TB has been confirmed in a herd near yours.

examples:
  - {facts: {slaughter_fraction: 50%}, expect: never, after: traced, owes: [tracing]}
  - {facts: {slaughter_fraction: 50%}, expect: never, after: neighbour_incident, owes: [contiguous]}
  - {facts: {slaughter_fraction: 50%, source_confirmed: yes, distance_km: 3}, expect: never, after: nearby_incident, owes: [radial]}
  - {facts: {slaughter_fraction: 50%, source_confirmed: yes, distance_km: 3.1}, expect: never, after: nearby_incident, owes: []}
  - {facts: {slaughter_fraction: 50%, source_confirmed: no, distance_km: 1}, expect: never, after: nearby_incident, owes: []}
