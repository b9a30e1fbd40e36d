name: slaughterhouse-only
description: No routine tests. A yardstick for the least surveillance, not a policy to issue.
source: Bessell et al. 2013, Table 5 (slaughterhouse only)
look_back: 7 years

intervals:
  - {every: never}

examples:
  - {facts: {herd_size: 500, slaughter_fraction: 0%, high_risk_import_years: 7}, expect: never}
  - {facts: {herd_size: 5, slaughter_fraction: 150%, high_risk_import_years: 0}, expect: never}
