# The freedom model of Bessell et al. 2013, for Scotland. Use it with --model, or name it in btb.yaml.
# The skin test has the specificity measured in Great Britain, 99.98% (Goodchild et al. 2015). The paper's is 'sicct'.
herd_test: sicct-standard
slaughterhouse: {sensitivity: "beta(6.78, 3.01)"}
within_herd_prevalence: beta(2, 90)
introduction: auto
# costs: {visit: 120, animal: 3, false_positive: 4000}
