# A reading of the sources, not legal advice. No source gave the windows of tracing tests, so those are not here.
name: wales
description: Yearly, and six-monthly in the Intensive Action Area.
source: TB hub; gov.wales; Wales SI 2017/711; Farmers' Union of Wales

parameters:
  # Mark that area's herds in the register's column intensive_action_area, or list its parishes, as in "55/123".
  intensive_parishes: []

if_missing:
  intensive_action_area: false
  # For post-movement tests, give the parishes of the Low and Intermediate TB Areas the risks low and intermediate.
  area_risk: unlisted

rules:
  - name: intensive
    when: intensive_action_area or parish in intensive_parishes

intervals:
  - {when: intensive, every: 6 months, because: Your herd is in the Intensive Action Area.}
  - {every: 1 year}
if_unknown: 6 months

schedule:
  restricted_after: 1 day

# Since 17 January 2022 nearly every breakdown needs two clear tests. The 90 days are our default.
incidents: {clear_tests: 2, clear_tests_if_confirmed: 2, from: 60 days, to: 90 days}

follow_ups:
  # The source gives checks at 6 and 18 months. That each window lasts two months is our default.
  - name: six_month_check
    after: incident_ended
    from: 6 months
    to: 8 months
    in_place_of_routine: true
    because: Your herd has recently had a TB breakdown.
  # A six-monthly herd's routine tests come sooner than this would.
  - name: twelve_month_check
    after: six_month_check
    when: interval_months != 6 and interval_months != 3
    from: 12 months
    to: 14 months
    in_place_of_routine: true
    because: This is the second check test since your herd's TB breakdown.
  # The source gives the 60 days. The 90 are our default.
  - name: retest
    after: inconclusive
    from: 60 days
    to: 90 days
    covers: animals
    because: An animal in your herd gave an inconclusive result.
  # At once if the last test is four months old, and otherwise within six months of it, in a window of two months.
  # The source does not tell confirmed incidents from others here, so any incident counts.
  - name: contiguous
    after: neighbour_incident
    wait_after_test: 4 months
    from: 0 days
    to: 2 months
    because: TB has been found in a herd whose land adjoins yours.
  # Cattle from a place whose risk is not on record are tested too.
  - name: post_movement
    after: arrival
    when: >-
      (area_risk == "low" and source_risk != "low")
      or (area_risk == "intermediate" and source_risk not in ["low", "intermediate"])
    from: 60 days
    to: 120 days
    covers: animals
    because: Cattle have come to your herd from an area with more TB, or from one that is not on record.

examples:
  - {facts: {parish: "52/001"}, expect: 1 year, after: neighbour_incident, owes: [contiguous]}
  - {facts: {parish: "53/001", area_risk: low, source_risk: intermediate}, expect: 1 year, after: arrival, owes: [post_movement]}
  - {facts: {parish: "53/001", area_risk: low, source_risk: low}, expect: 1 year, after: arrival, owes: []}
  - {facts: {parish: "53/001", area_risk: low}, expect: 1 year, after: arrival, owes: [post_movement]}
  - {facts: {parish: "56/001", area_risk: intermediate, source_risk: high}, expect: 1 year, after: arrival, owes: [post_movement]}
  - {facts: {parish: "56/001", area_risk: intermediate, source_risk: intermediate}, expect: 1 year, after: arrival, owes: []}
  - {facts: {parish: "55/001", area_risk: high, source_risk: high}, expect: 1 year, after: arrival, owes: []}
  - {facts: {intensive_action_area: yes}, expect: 6 months}
  - {facts: {intensive_action_area: no}, expect: 1 year}
  - {facts: {parish: "52/001"}, expect: 1 year}
  - {facts: {parish: "52/001"}, expect: 1 year, after: incident_ended, owes: [six_month_check]}
  - {facts: {parish: "52/001"}, expect: 1 year, after: six_month_check, owes: [twelve_month_check]}
  - {facts: {intensive_action_area: yes}, expect: 6 months, after: six_month_check, owes: []}
  - {facts: {parish: "52/001"}, expect: 1 year, after: inconclusive, owes: [retest]}
