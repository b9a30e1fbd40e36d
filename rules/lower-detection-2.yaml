name: lower-detection-2
description: One, two or four years by points for slaughter, high-risk imports and size.
source: Bessell et al. 2013, Table 6
look_back: 7 years

parameters:
  high_slaughter: {value: 25%, search: {from: 15%, to: 50%, step: 5%}}
  low_slaughter: {value: 5%, search: {from: 2.5%, to: 15%, step: 2.5%}}
  import_years: {value: 3, search: {from: 0, to: 6, step: 1}}
  large_size: {value: 100, search: {from: 50, to: 300, step: 25}}

rules:
  - name: slaughters_much
    when: slaughter_fraction > high_slaughter
    points: -1
  - name: slaughters_little
    when: slaughter_fraction < low_slaughter
    points: 1
  - name: regular_importer
    when: high_risk_import_years > import_years
    points: 1
  - name: large_herd
    when: herd_size > large_size
    points: 1

intervals:
  - {when: points >= 3, every: 1 year}
  - {when: points == 2, every: 2 years}
  - {when: points == 1, every: 4 years}
  - {every: never}

examples:
  - {facts: {slaughter_fraction: 4.9%, high_risk_import_years: 4, herd_size: 101}, expect: 1 year}
  - {facts: {slaughter_fraction: 5%, high_risk_import_years: 4, herd_size: 101}, expect: 2 years}
  - {facts: {slaughter_fraction: 25%, high_risk_import_years: 3, herd_size: 101}, expect: 4 years}
  - {facts: {slaughter_fraction: 25%, high_risk_import_years: 3, herd_size: 100}, expect: never}
  - {facts: {slaughter_fraction: 25.1%, high_risk_import_years: 3, herd_size: 101}, expect: never}
  - {facts: {slaughter_fraction: 25.1%, high_risk_import_years: 4, herd_size: 101}, expect: 4 years}
  # With imports unknown, the herd has no points or one.
  - {facts: {slaughter_fraction: 10%, herd_size: 50}, expect: 4 years}
