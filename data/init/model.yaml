# The freedom model's defaults, which are Scotland's (Bessell et al. 2013). Use it with --model, or in a plan.
herd_test: sicct
slaughterhouse: {sensitivity: "beta(6.78, 3.01)"}
within_herd_prevalence: beta(2, 90)
introduction: auto
# costs: {visit: 120, animal: 3, false_positive: 4000}
