name: annual
description: Every herd every year. A yardstick for the most surveillance.
source: Bessell et al. 2013, Table 5 (maximum)
look_back: 7 years

intervals:
  - {every: 1 year}

examples:
  - {facts: {herd_size: 500, slaughter_fraction: 0%, high_risk_import_years: 7}, expect: 1 year}
  - {facts: {herd_size: 5, slaughter_fraction: 150%, high_risk_import_years: 0}, expect: 1 year}
