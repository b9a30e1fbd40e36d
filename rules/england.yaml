# A reading of the sources, not legal advice. No source gave the windows of tracing tests, so those are not here.
name: england
description: Six-monthly in the High Risk Area and parts of the Edge unless a herd earns yearly tests; four-yearly at low risk.
source: gov.uk, "Bovine TB testing intervals", "Bovine TB surveillance testing in England" and "Approved finishing units for cattle"; TB hub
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
  # Any incident ends earned recognition. How long it then takes a CHECS herd to earn it again is our default.
  checs_clear_months: 12
  # The clear years allow a spell without cattle that is shorter than this.
  most_empty_months: 4

# Register columns that few herds have.
if_missing:
  area_risk: unlisted
  source_risk: unlisted
  checs_level: 0
  bull_hirer: false
  heifer_rearer: false
  raw_milk: false
  # Give an approved finishing unit the value housed or grazing.
  finishing_unit: none
  # Only movements, stays or a whole empty year can show such a spell.
  months_without_cattle: 0
  # Enough for a CHECS herd, whose level itself shows a clear year, and never enough for six clear years.
  months_since_incident: 12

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
    when: >-
      (herd_age_years >= clear_years or years_of_history >= clear_years) and months_since_incident >= 12 * clear_years
      and months_of_tb_records >= 12 * clear_years and months_without_cattle < most_empty_months
  - name: earned_recognition
    when: six_monthly_area and (long_clear or (checs_level >= least_checs_level and months_since_incident >= checs_clear_months))
  # From a secondary source.
  - name: higher_risk_trade
    when: bull_hirer or heifer_rearer or raw_milk

intervals:
  - {when: finishing_unit == "housed", every: never}
  # The source says every 90 days.
  - {when: finishing_unit == "grazing", every: 3 months, because: Your finishing unit has cattle at grass.}
  - {when: earned_recognition, every: 1 year, because: Your herd has earned yearly tests in an area that is tested every six months.}
  - {when: six_monthly_area, every: 6 months, because: Your herd is in an area where TB is common or spreading.}
  - {when: edge_area, every: 1 year, because: Your herd is in the Edge Area.}
  - {when: low_risk_area and higher_risk_trade, every: 1 year, because: "Your herd hires out bulls, rears heifers or sells raw milk."}
  - {when: low_risk_area, every: 4 years, because: Your herd is in the Low Risk Area.}
  # A herd that cannot be placed gets the most testing.
  - {every: 6 months}
if_unknown: 6 months

schedule:
  restricted_after: 1 day

# The source gives the numbers of tests and the 60 days. The 90 are our default.
incidents: {clear_tests: 1, clear_tests_if_confirmed: 2, from: 60 days, to: 90 days}

follow_ups:
  # The source gives the 6 and the 12 months. That each window then lasts two months is our default.
  - name: six_month_check
    after: incident_ended
    when: interval_months == 6 or interval_months == 12
    from: 6 months
    to: 8 months
    in_place_of_routine: true
    because: Your herd has recently had a TB breakdown.
  - name: twelve_month_check
    after: six_month_check
    when: interval_months == 12
    from: 12 months
    to: 14 months
    in_place_of_routine: true
    because: This is the second check test since your herd's TB breakdown.
  # The source gives this for four-yearly herds. That exempt herds have it too is our default.
  - name: check_test
    after: incident_ended
    when: interval_months > 12 or interval_months == 0
    from: 8 months
    to: 12 months
    in_place_of_routine: true
    because: Your herd has recently had a TB breakdown.
  # The source gives the 60 days. The 90 are our default.
  - name: retest
    after: inconclusive
    from: 60 days
    to: 90 days
    covers: animals
    because: An animal in your herd gave an inconclusive result.
  # The source gives the 3 km, the 60 days, the two months and the three tests, of which the second is at 6 months.
  # That the third comes 12 months after that, and that each of their windows lasts two months, are our defaults.
  - name: radial
    after: nearby_incident
    within: 3 km
    when: low_risk_area and source_confirmed
    wait_after_test: 2 months
    from: 0 days
    to: 60 days
    because: TB has been confirmed in a herd within 3 km of yours.
  - name: radial_second
    after: radial
    from: 6 months
    to: 8 months
    because: This is the second of three tests since TB was confirmed nearby.
  - name: radial_third
    after: radial_second
    from: 12 months
    to: 14 months
    because: This is the last of three tests since TB was confirmed nearby.
  # Cattle from a place that is not known to be at low risk are tested too.
  - name: post_movement
    after: arrival
    when: >-
      low_risk_area and finishing_unit != "housed" and source_risk != "low"
      and not (source_risk == "unlisted" and (source_country == "Scotland" or source_county in low_risk_counties))
    from: 60 days
    to: 120 days
    covers: animals
    because: Cattle have come to your herd from an area with more TB, or from one that is not on record.

examples:
  - {facts: {county: "08", source_confirmed: yes, distance_km: 3}, expect: 4 years, after: nearby_incident, owes: [radial]}
  - {facts: {county: "08", source_confirmed: yes, distance_km: 3.001}, expect: 4 years, after: nearby_incident, owes: []}
  - {facts: {county: "08", source_confirmed: no, distance_km: 1}, expect: 4 years, after: nearby_incident, owes: []}
  - {facts: {county: "03", source_confirmed: yes, distance_km: 1}, expect: 1 year, after: nearby_incident, owes: []}
  - {facts: {county: "08"}, expect: 4 years, after: radial, owes: [radial_second]}
  - {facts: {county: "08"}, expect: 4 years, after: radial_second, owes: [radial_third]}
  - {facts: {county: "08", source_risk: edge}, expect: 4 years, after: arrival, owes: [post_movement]}
  - {facts: {county: "08", source_risk: low}, expect: 4 years, after: arrival, owes: []}
  - {facts: {county: "08", source_country: England, source_county: "10"}, expect: 4 years, after: arrival, owes: [post_movement]}
  - {facts: {county: "08", source_country: England, source_county: "08"}, expect: 4 years, after: arrival, owes: []}
  - {facts: {county: "08"}, expect: 4 years, after: arrival, owes: [post_movement]}
  - {facts: {county: "03", source_risk: high}, expect: 1 year, after: arrival, owes: []}
  - {facts: {county: "10", herd_age_years: 6, months_since_incident: 72, months_of_tb_records: 72}, expect: 1 year}
  - {facts: {county: "10", herd_age_years: 6, months_since_incident: 71, months_of_tb_records: 72}, expect: 6 months}
  - {facts: {county: "10", herd_age_years: 5.9, years_of_history: 5, months_since_incident: never}, expect: 6 months}
  - {facts: {county: "10", years_of_history: 6, months_since_incident: never, months_of_tb_records: 72}, expect: 1 year}
  # Six clear years must be on record, with no long spell without cattle.
  - {facts: {county: "10", herd_age_years: 30, months_since_incident: never, months_of_tb_records: 71}, expect: 6 months}
  - facts: {county: "10", herd_age_years: 30, months_since_incident: never, months_of_tb_records: 90, months_without_cattle: 3}
    expect: 1 year
  - facts: {county: "10", herd_age_years: 30, months_since_incident: never, months_of_tb_records: 90, months_without_cattle: 4}
    expect: 6 months
  - {facts: {county: "10", months_since_incident: 20, checs_level: 1}, expect: 1 year}
  - {facts: {county: "10", months_since_incident: 0, checs_level: 1}, expect: 6 months}
  - {facts: {county: "10", months_since_incident: 20, checs_level: 0}, expect: 6 months}
  - {facts: {county: "10", herd_age_years: 30}, expect: 6 months}
  - {facts: {county: "06", months_since_incident: 20}, expect: 6 months}
  - {facts: {county: "09", parish: "09/001", months_since_incident: 20}, expect: 6 months}
  - {facts: {county: "03", months_since_incident: 20}, expect: 1 year}
  - {facts: {county: "08"}, expect: 4 years}
  - {facts: {county: "08", raw_milk: yes}, expect: 1 year}
  - {facts: {county: "08", bull_hirer: yes}, expect: 1 year}
  - {facts: {county: "08", heifer_rearer: yes}, expect: 1 year}
  - {facts: {county: "08", area_risk: high, months_since_incident: 20}, expect: 6 months}
  - {facts: {area_risk: low}, expect: 4 years}
  - {facts: {county: "99"}, expect: 6 months}
  - {facts: {county: "10", finishing_unit: housed}, expect: never}
  - {facts: {county: "10", finishing_unit: grazing}, expect: 3 months}
  - {facts: {county: "10", months_since_incident: 0}, expect: 6 months, after: incident_ended, owes: [six_month_check]}
  - {facts: {county: "10", months_since_incident: 6}, expect: 6 months, after: six_month_check, owes: []}
  - {facts: {county: "03", months_since_incident: 6}, expect: 1 year, after: six_month_check, owes: [twelve_month_check]}
  - {facts: {county: "08"}, expect: 4 years, after: incident_ended, owes: [check_test]}
  - {facts: {county: "08"}, expect: 4 years, after: inconclusive, owes: [retest]}
