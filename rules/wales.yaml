# A reading of the source, not legal advice.
name: wales
description: Yearly, and six-monthly in the Intensive Action Area.
source: TB hub

parameters:
  # Mark that area's herds in the register's column intensive_action_area, or list its parishes, as in "55/123".
  intensive_parishes: []

if_missing:
  intensive_action_area: false

rules:
  - name: intensive
    when: intensive_action_area or parish in intensive_parishes

intervals:
  - {when: intensive, every: 6 months}
  - {every: 1 year}
if_unknown: 6 months

examples:
  - {facts: {intensive_action_area: yes}, expect: 6 months}
  - {facts: {intensive_action_area: no}, expect: 1 year}
  - {facts: {parish: "52/001"}, expect: 1 year}
