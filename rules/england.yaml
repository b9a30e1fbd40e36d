# A reading of the sources, not legal advice. Radial and other tests after a breakdown are not routine, and are not here.
name: england
description: Six-monthly in the High Risk Area and parts of the Edge unless a herd earns yearly tests; four-yearly at low risk.
source: gov.uk, "Bovine TB testing intervals"; TB hub
look_back: 6 years

parameters:
  # CPH counties. They place a herd only where the store has no risk for its area.
  high_risk_counties: ["07", "10", "11", "14", "17", "34", "35", "36", "37", "45", "46"]
  edge_counties: ["02", "03", "06", "09", "15", "22", "29", "32", "33", "41", "43"]
  low_risk_counties: ["01", "04", "05", "08", "12", "13", "16", "18", "19", "20", "21", "23", "24", "25", "26", "27", "28", "30",
    "31", "38", "39", "40", "42", "44", "47", "48", "49", "50", "51"]
  # The rest of the Edge is six-monthly, except the yearly parishes of 02, 09 and 15. List those, as in "09/123".
  yearly_edge_counties: ["03", "22", "29", "32", "41"]
  yearly_edge_parishes: []
  clear_years: 6
  least_checs_level: 1

# Register columns that few herds have.
if_missing:
  area_risk: unlisted
  checs_level: 0
  bull_hirer: false
  heifer_rearer: false
  raw_milk: false

rules:
  - name: high_risk_area
    when: area_risk == "high" or (area_risk == "unlisted" and county in high_risk_counties)
  - name: edge_area
    when: area_risk == "edge" or (area_risk == "unlisted" and county in edge_counties)
  - name: low_risk_area
    when: area_risk == "low" or (area_risk == "unlisted" and county in low_risk_counties)
  - name: six_monthly_area
    when: high_risk_area or (edge_area and county not in yearly_edge_counties and parish not in yearly_edge_parishes)
  - name: long_clear
    when: (herd_age_years >= clear_years or years_of_history >= clear_years) and months_since_breakdown >= 12 * clear_years
  - name: earned_recognition
    when: six_monthly_area and (long_clear or checs_level >= least_checs_level)
  # From a secondary source.
  - name: higher_risk_trade
    when: bull_hirer or heifer_rearer or raw_milk

intervals:
  - {when: earned_recognition, every: 1 year}
  - {when: six_monthly_area, every: 6 months}
  - {when: edge_area, every: 1 year}
  - {when: low_risk_area and higher_risk_trade, every: 1 year}
  - {when: low_risk_area, every: 4 years}
  # A herd that cannot be placed gets the most testing.
  - {every: 6 months}
if_unknown: 6 months

examples:
  - {facts: {county: "10", herd_age_years: 6, months_since_breakdown: 72}, expect: 1 year}
  - {facts: {county: "10", herd_age_years: 6, months_since_breakdown: 71}, expect: 6 months}
  - {facts: {county: "10", herd_age_years: 5.9, years_of_history: 5, months_since_breakdown: never}, expect: 6 months}
  - {facts: {county: "10", years_of_history: 6, months_since_breakdown: never}, expect: 1 year}
  - {facts: {county: "10", months_since_breakdown: 20, checs_level: 1}, expect: 1 year}
  - {facts: {county: "10", months_since_breakdown: 20, checs_level: 0}, expect: 6 months}
  - {facts: {county: "10", herd_age_years: 30}, expect: 6 months}
  - {facts: {county: "06", months_since_breakdown: 20}, expect: 6 months}
  - {facts: {county: "09", parish: "09/001", months_since_breakdown: 20}, expect: 6 months}
  - {facts: {county: "03", months_since_breakdown: 20}, expect: 1 year}
  - {facts: {county: "08"}, expect: 4 years}
  - {facts: {county: "08", raw_milk: yes}, expect: 1 year}
  - {facts: {county: "08", bull_hirer: yes}, expect: 1 year}
  - {facts: {county: "08", heifer_rearer: yes}, expect: 1 year}
  - {facts: {county: "08", area_risk: high, months_since_breakdown: 20}, expect: 6 months}
  - {facts: {area_risk: low}, expect: 4 years}
  - {facts: {county: "99"}, expect: 6 months}
