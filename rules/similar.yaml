name: similar
description: Four-yearly for herds that slaughter under 25%, or under 40% with regular high-risk imports.
source: Bessell et al. 2013, Table 6
look_back: 7 years

parameters:
  low_slaughter: {value: 25%, search: {from: 5%, to: 50%, step: 2.5%}}
  importer_slaughter: {value: 40%, search: {from: 20%, to: 80%, step: 5%}}
  import_years: {value: 3, search: {from: 0, to: 6, step: 1}}

rules:
  - name: regular_importer
    when: high_risk_import_years > import_years
  - name: slaughters_little
    when: slaughter_fraction < low_slaughter
  - name: imports_and_keeps
    when: regular_importer and slaughter_fraction < importer_slaughter
  # Table 6 gives one point for either or both.
  - name: at_risk
    when: slaughters_little or imports_and_keeps
    points: 1

intervals:
  - {when: points >= 1, every: 4 years}
  - {every: never}

examples:
  - {facts: {slaughter_fraction: 24.9%, high_risk_import_years: 0}, expect: 4 years}
  - {facts: {slaughter_fraction: 24.9%, high_risk_import_years: 7}, expect: 4 years}
  - {facts: {slaughter_fraction: 25%, high_risk_import_years: 3}, expect: never}
  - {facts: {slaughter_fraction: 39.9%, high_risk_import_years: 4}, expect: 4 years}
  - {facts: {slaughter_fraction: 40%, high_risk_import_years: 7}, expect: never}
  # With imports unknown, only a herd that they could not have caught is exempt.
  - {facts: {slaughter_fraction: 39.9%}, expect: 4 years}
  - {facts: {slaughter_fraction: 40%}, expect: never}
