# A reading of the source, not legal advice. The share of an area's herds that are infected is taken as area_incidence:
# the share with a new breakdown in a year, over the look-back.
name: area-prevalence
description: Yearly; every 2, 3 or 4 years where at most 1%, 0.2% or 0.1% of the area's herds are infected.
source: Older French orders
look_back: 4 years

parameters:
  two_year_limit: 1%
  three_year_limit: 0.2%
  four_year_limit: 0.1%

intervals:
  - {when: area_incidence <= four_year_limit, every: 4 years}
  - {when: area_incidence <= three_year_limit, every: 3 years}
  - {when: area_incidence <= two_year_limit, every: 2 years}
  - {every: 1 year}
if_unknown: 1 year

examples:
  - {facts: {area_incidence: 0.1%}, expect: 4 years}
  - {facts: {area_incidence: 0.101%}, expect: 3 years}
  - {facts: {area_incidence: 0.2%}, expect: 3 years}
  - {facts: {area_incidence: 0.201%}, expect: 2 years}
  - {facts: {area_incidence: 1%}, expect: 2 years}
  - {facts: {area_incidence: 1.001%}, expect: 1 year}
  - {facts: {}, expect: 1 year}
