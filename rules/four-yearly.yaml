name: four-yearly
description: Every herd every four years. The default baseline.
source: Bessell et al. 2013, Table 5 (current)
look_back: 7 years

intervals:
  - {every: 4 years}

examples:
  - {facts: {herd_size: 500, slaughter_fraction: 0%, high_risk_import_years: 7}, expect: 4 years}
  - {facts: {herd_size: 5, slaughter_fraction: 150%, high_risk_import_years: 0}, expect: 4 years}
