# Denmark's four surveillance components, from Table 2 of Calvo-Artavia, Alban and Nielsen 2013, Agriculture 3: 310-326.
# Two printed values cannot give the paper's own results. Each is corrected below, and --set puts it back.
name: denmark
years: 1995-2037
prior_free: 90%
introduction: 1%

inputs:
  design_prevalence: 0.0002%
  export_prevalence: 1/24655                 # printed as 1/2634: those tested, not those exported
  adult_risk: pert(1.5, 2, 3)
  lesions_present: beta(84, 58)
  lesions_seen: pert(0.9, 0.95, 0.99)
  cattle_submitted: pert(0.7, 0.8, 0.9)
  pigs_submitted: pert(0.05, 0.1, 0.15)      # printed with a minimum of 0.005
  deer_inspection: pert(0.29, 0.6, 0.86)
  culture: pert(0.92, 0.95, 0.98)
  skin_test: pert(0.53, 0.7, 0.96)
  cattle_inspection: 100%                    # of what cutting and palpating would find
  pig_inspection: 100%

components:
  - name: cattle
    units: 498364
    nodes:
      - risk: age
        branches: {young: {share: 30%, risk: 1}, adult: {share: 70%, risk: adult_risk}}
      - {infection: animal, prevalence: design_prevalence}
      - detection: lesions present
        probability: {age: {young: 50% * lesions_present, adult: lesions_present}}
      - {detection: lesions seen, probability: lesions_seen * cattle_inspection}
      - {detection: submitted, probability: cattle_submitted}
      - {detection: cultured, probability: culture}

  - name: deer
    units: 8000
    nodes:
      - risk: age
        branches: {young: {share: 90%, risk: 1}, adult: {share: 10%, risk: adult_risk}}
      - {infection: animal, prevalence: 1/8000}
      - {detection: inspected, probability: deer_inspection}
      - {detection: cultured, probability: culture}

  - name: pigs
    units: 20022790
    nodes:
      - risk: age
        branches: {young: {share: 98%, risk: 1}, adult: {share: 2%, risk: adult_risk}}
      - {infection: animal, prevalence: design_prevalence}
      - detection: lesions present
        probability: {age: {young: 50% * lesions_present, adult: lesions_present}}
      - {detection: lesions seen, probability: lesions_seen * pig_inspection}
      - {detection: submitted, probability: pigs_submitted}
      - {detection: cultured, probability: culture}

  - name: export
    units: 2634
    nodes:
      - risk: age
        branches: {young: {share: 77%, risk: 1}, adult: {share: 23%, risk: adult_risk}}
      - {infection: animal, prevalence: export_prevalence}
      - {detection: skin test, probability: skin_test}

scenarios:
  - {name: visual-cattle, from: 2013, set: {cattle_inspection: 50%}}
  - {name: visual-pigs, from: 2013, set: {pig_inspection: 50%}}
