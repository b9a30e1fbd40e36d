# A reading of the sources, not legal advice. The exemptions were widened in 2017, and those figures are not here.
name: scotland-2012
description: Four-yearly, except small herds and herds that slaughter much, if they seldom import from high-risk areas.
source: The Scotsman, "Many Scottish herds to be spared trauma of testing for TB"; gov.scot, "Bovine TB" and "Import and New Herd Testing"; Farmers Journal; TB hub
look_back: 4 years

parameters:
  small_herd: {value: 20, search: {from: 0, to: 100, step: 5}}
  most_consignments: {value: 1, search: {from: 0, to: 4, step: 1}}
  high_slaughter: {value: 25%, search: {from: 10%, to: 50%, step: 2.5%}}
  very_high_slaughter: {value: 40%, search: {from: 25%, to: 80%, step: 5%}}

if_missing:
  source_risk: unlisted

rules:
  - name: seldom_imports
    when: high_risk_consignments <= most_consignments
  - name: small_and_seldom_imports
    when: herd_size < small_herd and seldom_imports
  - name: slaughters_much_and_seldom_imports
    when: slaughter_fraction > high_slaughter and seldom_imports
  - name: slaughters_very_much
    when: slaughter_fraction > very_high_slaughter

intervals:
  - {when: small_and_seldom_imports or slaughters_much_and_seldom_imports or slaughters_very_much, every: never}
  - {every: 4 years, because: "The records do not show that your herd's size, slaughter and purchases earn it an exemption."}

schedule:
  restricted_after: 1 day

# The source gives the numbers of tests and the 60 days. The 90 are our default.
incidents: {clear_tests: 1, clear_tests_if_confirmed: 2, from: 60 days, to: 90 days}

# An exempt herd owes these too.
follow_ups:
  - name: check_test
    after: incident_ended
    from: 6 months
    to: 12 months
    because: Your herd has recently had a TB breakdown.
  # From an older page. That a herd counts as new after six months without cattle is our default.
  - name: new_herd
    after: first_cattle
    from: 0 days
    to: 12 months
    because: Your herd is new, or has been restocked.
  # The source gives the 60 days. The 90 are our default.
  - name: retest
    after: inconclusive
    from: 60 days
    to: 90 days
    covers: animals
    because: An animal in your herd gave an inconclusive result.
  # Cattle from outside Scotland are tested unless their area is known to be at low risk.
  - name: post_movement
    after: arrival
    when: source_risk != "low" and not (source_risk == "unlisted" and source_country == "Scotland")
    from: 60 days
    to: 120 days
    covers: animals
    because: Cattle have come to your herd from an area with more TB, or from one that is not on record.

examples:
  - {facts: {slaughter_fraction: 40.1%, source_risk: high}, expect: never, after: arrival, owes: [post_movement]}
  - {facts: {slaughter_fraction: 40.1%, source_risk: low}, expect: never, after: arrival, owes: []}
  - {facts: {slaughter_fraction: 40.1%, source_country: Scotland}, expect: never, after: arrival, owes: []}
  - {facts: {slaughter_fraction: 40.1%, source_country: Wales}, expect: never, after: arrival, owes: [post_movement]}
  - {facts: {slaughter_fraction: 40.1%}, expect: never, after: arrival, owes: [post_movement]}
  - {facts: {herd_size: 19.75, slaughter_fraction: 0%, high_risk_consignments: 1}, expect: never}
  - {facts: {herd_size: 20, slaughter_fraction: 0%, high_risk_consignments: 0}, expect: 4 years}
  - {facts: {herd_size: 19, slaughter_fraction: 0%, high_risk_consignments: 2}, expect: 4 years}
  - {facts: {herd_size: 100, slaughter_fraction: 25%, high_risk_consignments: 0}, expect: 4 years}
  - {facts: {herd_size: 100, slaughter_fraction: 25.1%, high_risk_consignments: 1}, expect: never}
  - {facts: {herd_size: 100, slaughter_fraction: 40%, high_risk_consignments: 2}, expect: 4 years}
  - {facts: {herd_size: 100, slaughter_fraction: 40.1%, high_risk_consignments: 50}, expect: never}
  # With imports unknown, only a herd that they could not have caught is exempt.
  - {facts: {herd_size: 5, slaughter_fraction: 40%}, expect: 4 years}
  - {facts: {slaughter_fraction: 40.1%}, expect: never}
  - {facts: {slaughter_fraction: 40.1%}, expect: never, after: incident_ended, owes: [check_test]}
  - {facts: {slaughter_fraction: 40.1%}, expect: never, after: first_cattle, owes: [new_herd]}
  - {facts: {slaughter_fraction: 40.1%}, expect: never, after: inconclusive, owes: [retest]}
