# A rule set to start from. 'btb rules facts' lists what it may read, and 'btb rules check my-policy.yaml' tests it.
name: my-policy
look_back: 4 years

parameters:
  low_slaughter: {value: 25%, search: {from: 5%, to: 50%, step: 2.5%}}
  import_years: {value: 2, search: {from: 0, to: 3, step: 1}}

rules:
  - {name: slaughters_little, when: slaughter_fraction < low_slaughter, points: 1}
  - {name: regular_importer, when: high_risk_import_years > import_years, points: 1}

intervals:
  - {when: points >= 2, every: 2 years}
  - {when: points == 1, every: 4 years}
  - {every: never}

follow_ups:
  - {name: check_test, after: incident_ended, from: 6 months, to: 12 months, because: Your herd has recently had a TB breakdown.}
  - {name: retest, after: inconclusive, from: 60 days, to: 90 days, covers: animals}

examples:
  - {facts: {slaughter_fraction: 10%, high_risk_import_years: 0}, expect: 4 years}
  - {facts: {slaughter_fraction: 60%, high_risk_import_years: 0}, expect: never}
